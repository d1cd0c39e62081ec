const UNITS: Readonly<Partial<Record<string, readonly [ms: number, name: string]>>> = {
  s: [1000, 'second'],
  m: [60_000, 'minute'],
  h: [3_600_000, 'hour'],
  d: [86_400_000, 'day'],
};

export interface Expiry {
  /** What was understood. */
  readonly text: string;
  /** When an order sent at `now` ends. Both are the market's time, which in a replay is the recording's. */
  readonly after: (now: number) => number;
}

/** Reads a duration such as `90s`, `15m`, `2h` or `1d`, or a local time of day such as `17:30`. */
export function readExpiry(typed: string): Expiry | undefined {
  const text = typed.trim().toLowerCase();
  const [, count, letter = ''] = /^([1-9]\d{0,3}) ?([smhd])$/.exec(text) ?? [];
  const unit = UNITS[letter];
  if (count && unit) {
    const [ms, name] = unit;
    const span = `${count} ${name}${count === '1' ? '' : 's'}`;
    return { text: `Expires ${span} after it is sent`, after: (now) => now + Number(count) * ms };
  }
  const [, hours, minutes, seconds = '0'] = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(text) ?? [];
  if (!hours) return undefined;
  const after = (now: number): number => {
    const date = new Date(now);
    const atThatTime = (): number => date.setHours(Number(hours), Number(minutes), Number(seconds), 0);
    if (atThatTime() <= now) date.setDate(date.getDate() + 1);
    return atThatTime();
  };
  return { text: `Expires at the next ${text}, your time`, after };
}
