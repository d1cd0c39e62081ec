import type { Trade } from '../../../domain/market-data';
import type { Frame } from '../../../protocol/frames';
import type { TradesData } from '../../../protocol/markets';

export interface TradeBatch {
  /** Oldest first. */
  readonly trades: readonly Trade[];
  /** Replace what you hold with these. The first batch always says so. */
  readonly reset: boolean;
  /** Trades before these were missed. */
  readonly gap: boolean;
}

/** How far a reader has got. */
export interface Bookmark {
  readonly edition: number;
  readonly index: number;
}

/** A reader can fall at least this far behind and lose nothing. The log holds at most twice as many. */
export const TRADE_BACKLOG = 10_000;

/** A market's recent trades, each once. Readers keep their own place, so a slow one costs no memory. */
export class RecentTrades {
  private trades: Trade[] = [];
  /** The index of `trades[0]` among all trades of this edition. */
  private first = 0;
  /** The indexes before which trades are missing, ascending. */
  private gaps: number[] = [];
  /** Rises when history is replaced. */
  private edition = 0;
  private epoch: string | undefined;

  get end(): Bookmark {
    return { edition: this.edition, index: this.first + this.trades.length };
  }

  record(frame: Frame<TradesData>): void {
    if (frame.jump) this.replace(frame.data.trades);
    else if (frame.type === 'snapshot') this.reconcile(frame);
    else this.append(frame.data.trades);
    this.epoch = frame.epoch;
  }

  /** What a reader has not seen, split wherever trades are missing. */
  since(bookmark: Bookmark | undefined): TradeBatch[] {
    const reset = bookmark?.edition !== this.edition;
    const wanted = reset ? this.first : bookmark.index;
    const from = Math.max(wanted, this.first);
    if (!reset && from === this.end.index) return [];
    const starts = [from, ...this.gaps.filter((index) => index > from)];
    return starts.map((start, part) => ({
      trades: this.trades.slice(start - this.first, (starts[part + 1] ?? Infinity) - this.first),
      reset: reset && part === 0,
      gap: wanted < from || this.gaps.includes(start),
    }));
  }

  /** Joins a snapshot on to what is held, if it can tell where the two meet. */
  private reconcile({ epoch, gap, data: { trades } }: Frame<TradesData>): void {
    const last = this.trades.at(-1);
    // Ids may start again with the server, so the time is part of a trade's identity.
    const overlap = trades.findLastIndex(({ id, time }) => id === last?.id && time === last.time);
    const [oldest] = trades;
    if (overlap >= 0) {
      this.append(trades.slice(overlap + 1));
    } else if (!last) {
      if (gap && oldest) this.gaps.push(this.end.index);
      this.append(trades);
    } else if (oldest && (oldest.time > last.time || (oldest.time === last.time && epoch === this.epoch))) {
      this.gaps.push(this.end.index);
      this.append(trades);
    } else {
      this.replace(trades);
    }
  }

  private replace(trades: readonly Trade[]): void {
    this.edition++;
    this.first = 0;
    this.gaps = [];
    this.trades = [];
    this.append(trades);
  }

  private append(trades: readonly Trade[]): void {
    for (const trade of trades) this.trades.push(trade);
    // Trimming in bulk keeps the cost per trade constant.
    if (this.trades.length <= 2 * TRADE_BACKLOG) return;
    this.first += this.trades.length - TRADE_BACKLOG;
    this.trades = this.trades.slice(-TRADE_BACKLOG);
    this.gaps = this.gaps.filter((index) => index >= this.first);
  }
}
