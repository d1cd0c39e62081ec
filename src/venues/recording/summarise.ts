import { Book } from '../../domain/book';
import { Dec } from '../../domain/decimal';
import type { BookStatus, Integrity, Levels, Side } from '../../domain/market-data';
import type { FeedEvent, Instrument } from '../feed';
import type { Recording } from './reading/recording';

const SUMMARY_DEPTH = 10;

/** A market as a recording leaves it: its last sound levels, and what takers bought and sold. */
export interface RecordedMarket extends Levels, Instrument {
  readonly status: BookStatus;
  readonly integrity?: Integrity;
  readonly buyVolume: string;
  readonly sellVolume: string;
}

/** Plays a recording to its end, rebuilding each book from the events as any other consumer would. */
export async function summariseRecording(recording: Recording): Promise<RecordedMarket[]> {
  const markets = new Map(recording.instruments.map((each) => [each.symbol, new MarketTotals(each)]));
  for await (const events of recording.events()) {
    for (const event of events) markets.get(event.symbol)?.add(event);
  }
  return Array.from(markets.values(), (totals) => totals.summary());
}

class MarketTotals {
  private readonly book = new Book();
  private readonly volumes: Record<Side, Dec> = { buy: Dec.ZERO, sell: Dec.ZERO };
  private status: BookStatus = 'syncing';
  private integrity?: Integrity;

  constructor(private readonly instrument: Instrument) {}

  add(event: FeedEvent): void {
    if (event.kind === 'status') {
      this.status = event.status;
    } else if (event.kind === 'trades') {
      if (event.history) return;
      for (const { side, size } of event.trades)
        this.volumes[side] = this.volumes[side].plus(Dec.parse(size));
    } else {
      if (event.kind === 'snapshot') this.book.load(event);
      else this.book.apply(event);
      this.status = 'live';
      this.integrity = event.integrity;
    }
  }

  summary(): RecordedMarket {
    const { instrument, status, integrity, volumes } = this;
    const levels = this.book.snapshot(SUMMARY_DEPTH);
    return {
      ...instrument,
      status,
      integrity,
      ...levels,
      buyVolume: volumes.buy.toString(),
      sellVolume: volumes.sell.toString(),
    };
  }
}
