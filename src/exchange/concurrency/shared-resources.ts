import type { Cancel, Clock } from '../ports/clock';

export interface Held<Value> {
  readonly value: Value;
  /** Safe to call more than once. */
  release(): void;
}

interface Entry<Value> {
  readonly value: Value;
  holders: number;
  cancelClose?: Cancel;
}

/**
 * Things that are opened by their first user and closed a while after their last, so that a reload or a
 * quick look at another market finds them still running.
 */
export class SharedResources<Value> {
  private readonly entries = new Map<string, Entry<Value>>();

  constructor(
    private readonly clock: Clock,
    private readonly lingerMs: number,
    private readonly onClose: (value: Value) => void = () => undefined,
  ) {}

  get size(): number {
    return this.entries.size;
  }

  get(key: string): Value | undefined {
    return this.entries.get(key)?.value;
  }

  keys(): string[] {
    return [...this.entries.keys()];
  }

  hold(key: string, open: () => Value): Held<Value> {
    const entry = this.entries.get(key) ?? { value: open(), holders: 0 };
    this.entries.set(key, entry);
    entry.holders++;
    entry.cancelClose?.();
    let held = true;
    const release = (): void => {
      if (held && --entry.holders === 0 && this.entries.get(key) === entry) {
        entry.cancelClose = this.clock.after(this.lingerMs, () => this.close(key));
      }
      held = false;
    };
    return { value: entry.value, release };
  }

  /** Whether there is one that is only lingering. */
  get hasIdle(): boolean {
    return [...this.entries.values()].some(({ holders }) => holders === 0);
  }

  /** Makes room by closing one that is only lingering, and says whether there was one. */
  closeIdle(): boolean {
    const idle = [...this.entries].find(([, entry]) => entry.holders === 0);
    if (idle) this.close(idle[0]);
    return idle !== undefined;
  }

  closeIfIdle(key: string): void {
    if (this.entries.get(key)?.holders === 0) this.close(key);
  }

  closeAll(): void {
    for (const key of this.keys()) this.close(key);
  }

  private close(key: string): void {
    const entry = this.entries.get(key);
    if (!entry) return;
    this.entries.delete(key);
    entry.cancelClose?.();
    this.onClose(entry.value);
  }
}
