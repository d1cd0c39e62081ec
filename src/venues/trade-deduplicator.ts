import type { Trade } from '../domain/market-data';
import type { Decoded } from './decoder';
import { ShapeError } from './json';

/** Checks that a trade's id is the rising whole number that a `TradeDeduplicator` needs. */
export function asTradeId(id: string, name: string): string {
  if (/^\d{1,30}$/.test(id)) return id;
  throw new ShapeError(`${name} is not a whole number`);
}

/** Emits one market's trades in order, each once. It outlives a reconnect, after which venues repeat some. */
export class TradeDeduplicator {
  private lastId = -1n;

  constructor(private readonly symbol: string) {}

  /** A `snapshot` holds trades from before the subscription. */
  add(kind: 'snapshot' | 'delta', received: readonly Trade[], time: number, out: Decoded): void {
    const trades: Trade[] = [];
    for (const trade of received.toSorted((a, b) => Number(BigInt(a.id) - BigInt(b.id)))) {
      const id = BigInt(trade.id);
      if (id <= this.lastId) continue;
      this.lastId = id;
      trades.push(trade);
    }
    if (trades.length === 0) return;
    const event = { kind: 'trades', symbol: this.symbol, time, trades } as const;
    out.events.push(kind === 'snapshot' ? { ...event, history: true } : event);
  }
}
