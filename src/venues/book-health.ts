import type { Integrity } from '../domain/market-data';
import type { CheckFailure, Decoded } from './decoder';
import type { TimedLevels } from './feed';
import { isBadInput } from './json';

/** Whether one symbol's book can be trusted, and the events that say so. Every venue's decoder uses it. */
export class BookHealth {
  /** Whether levels near the best prices may be missing. The next levels to pass say so. */
  incomplete = false;
  /** How often the source says that it repaired the book. */
  repairs = 0;
  private status: 'syncing' | 'live' | 'stale' = 'syncing';
  private checks = 0;
  private resyncs = 0;

  constructor(
    readonly symbol: string,
    private readonly method: Integrity['method'],
  ) {}

  /** Changes apply only to a live book. Any other waits for a snapshot. */
  get isLive(): boolean {
    return this.status === 'live';
  }

  /** Emits levels that have passed their check. */
  pass(kind: 'snapshot' | 'delta', levels: TimedLevels, time: number, out: Decoded): void {
    if (this.status === 'stale') this.resyncs++;
    this.status = 'live';
    const checked = { method: this.method, checks: ++this.checks, checkedAt: time, resyncs: this.resyncs };
    const repaired = this.repairs > 0 ? { ...checked, repairs: this.repairs } : checked;
    const integrity = this.incomplete ? { ...repaired, incomplete: true } : repaired;
    const { bids, asks, venueTime } = levels;
    out.events.push({ kind, symbol: this.symbol, time, venueTime, bids, asks, integrity });
  }

  fail(check: CheckFailure['check'], reason: string, time: number, out: Decoded): void {
    out.failures.push({ symbol: this.symbol, check, reason });
    this.markStale(reason, time, out);
  }

  failCrossed(time: number, out: Decoded): void {
    this.fail('crossed', 'The book is crossed: its best bid is not below its best ask.', time, out);
  }

  /** A lost connection is no failed check, but changes may have been missed. */
  disconnect(time: number, out: Decoded): void {
    if (this.isLive) this.markStale('The connection to the venue was lost.', time, out);
  }

  /** The book is not live, for a reason other than a failed check. */
  markStale(reason: string, time: number, out: Decoded): void {
    this.status = 'stale';
    out.events.push({ kind: 'status', symbol: this.symbol, time, status: 'stale', reason });
  }
}

/** Fails each book that unreadable traffic may have held a change to. Any other error is a bug, and is rethrown. */
export function failMalformed(
  venueName: string,
  markets: readonly { readonly health: BookHealth }[],
  error: unknown,
  time: number,
  out: Decoded,
): void {
  if (!isBadInput(error)) throw error;
  const reason = `A frame from ${venueName} could not be read: ${error.message}.`;
  for (const { health } of markets) health.fail('malformed', reason, time, out);
}
