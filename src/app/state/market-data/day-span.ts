import type { Ticker } from '../../../protocol/markets';

const MINUTES_A_DAY = 24 * 60;

/** What a ticker's change, range and volume cover. */
export interface DaySpan {
  /** Such as `24h`, `3h 05m` or `12min`. */
  readonly label: string;
  /** A sentence that says whose figures they are. */
  readonly description: string;
}

export function daySpan({ spanMs, statsSource }: Pick<Ticker, 'spanMs' | 'statsSource'>): DaySpan {
  const minutes = Math.floor(spanMs / 60_000);
  const label = labelOf(minutes);
  if (statsSource === 'venue') return { label, description: "The venue's figures for the last 24 hours." };
  const shortfall = minutes < MINUTES_A_DAY ? ', which is less than a day' : '';
  return { label, description: `Counted from the trades seen here in ${label}${shortfall}.` };
}

function labelOf(minutes: number): string {
  if (minutes < 1) return '<1min';
  // A bare "12m" could be months.
  if (minutes < 60) return `${minutes}min`;
  const [hours, rest] = [Math.floor(minutes / 60), minutes % 60];
  return rest === 0 ? `${hours}h` : `${hours}h ${String(rest).padStart(2, '0')}m`;
}
