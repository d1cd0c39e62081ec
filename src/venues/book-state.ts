import type { Integrity, Levels } from '../domain/market-data';
import type { CheckFailure, Decoded } from './decoder';

/** Whether one symbol's book can be trusted, and the events that say so. Every venue's decoder uses it. */
export class BookState {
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
  pass(kind: 'snapshot' | 'delta', levels: Levels, time: number, out: Decoded): void {
    if (this.status === 'stale') this.resyncs++;
    this.status = 'live';
    const integrity = { method: this.method, checks: ++this.checks, checkedAt: time, resyncs: this.resyncs };
    out.events.push({ kind, symbol: this.symbol, time, bids: levels.bids, asks: levels.asks, integrity });
  }

  fail(check: CheckFailure['check'], reason: string, time: number, out: Decoded): void {
    out.failures.push({ symbol: this.symbol, check, reason });
    this.markStale(reason, time, out);
  }

  /** A lost connection is no failed check, but changes may have been missed. */
  disconnect(time: number, out: Decoded): void {
    if (this.isLive) this.markStale('The connection to the venue was lost.', time, out);
  }

  private markStale(reason: string, time: number, out: Decoded): void {
    this.status = 'stale';
    out.events.push({ kind: 'status', symbol: this.symbol, time, status: 'stale', reason });
  }
}
