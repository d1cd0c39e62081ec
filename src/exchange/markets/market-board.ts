import type { Book } from '../../domain/book';
import { Dec } from '../../domain/decimal';
import type { BookStatus, Trade } from '../../domain/market-data';
import type { ReplayClock } from '../../domain/replay-clock';
import type { Frame } from '../../protocol/frames';
import type { BookData, BookReply, Market, Ticker, TradesData } from '../../protocol/markets';
import type { FeedEvent } from '../../venues/feed';
import { Channel } from '../channels/channel';
import { BookModel, SNAPSHOT_TRADES, TradesModel, type BookHeader } from '../channels/models';
import type { Clock } from '../ports/clock';
import { MarketDay, type MarketTime } from './market-day';
import { MarketHistory } from './market-history';

const HALF = Dec.parse('0.5');

/** Everything public about one market: its two channels, its history and its ticker. */
export class MarketBoard {
  readonly bookChannel: Channel<BookData>;
  readonly tradesChannel: Channel<TradesData>;
  readonly history: MarketHistory;
  readonly day: MarketDay;
  private readonly model = new BookModel();
  private readonly listeners = new Set<(event: FeedEvent) => void>();
  private finished = false;

  constructor(
    readonly market: Market,
    private readonly clock: Clock,
    newEpoch: () => string,
    private readonly time: MarketTime = { start: clock.now(), now: () => clock.now() },
  ) {
    this.history = new MarketHistory(market.id);
    this.day = new MarketDay(this.history, time);
    this.bookChannel = new Channel(`book:${market.id}`, newEpoch(), this.model);
    this.tradesChannel = new Channel(`trades:${market.id}`, newEpoch(), new TradesModel());
    this.publishBook('snapshot', { status: 'syncing', bids: [], asks: [] });
    this.publishTradeHistory();
  }

  /** The book as last published. Read it; never change it. */
  get book(): Book {
    return this.model.book;
  }

  get state(): BookHeader {
    return this.model.state;
  }

  get replayClock(): ReplayClock | undefined {
    return this.time.replayClock?.();
  }

  /** Set once a recording is over. It is the mark, unless that is of a book that failed a check. */
  get settlementPrice(): Dec | undefined {
    if (!this.finished) return undefined;
    const trade = this.history.lastTrade?.price;
    if (trade && this.state.status !== 'ended') return Dec.parse(trade);
    const onlySide = (this.book.bids.best() ?? this.book.asks.best())?.[0];
    return this.mark() ?? (onlySide === undefined ? undefined : Dec.parse(onlySide));
  }

  /** Changes whenever the ticker may have. */
  get revision(): string {
    const { bookChannel, tradesChannel, day, finished, replayClock } = this;
    return [bookChannel.seq + tradesChannel.seq, day.revision, finished, replayClock?.speed].join(' ');
  }

  /** The recording that feeds this market has no more events. */
  finishRecording(): void {
    this.finished = true;
  }

  publishBook(type: Frame['type'], data: BookData): void {
    this.bookChannel.publish(type, data, this.clock.now());
  }

  publishStatus(status: BookStatus, reason: string): void {
    this.publishBook('update', { status, reason, bids: [], asks: [] });
  }

  publishTrades(trades: readonly Trade[]): void {
    if (trades.length === 0) return;
    this.history.add(trades);
    this.tradesChannel.publish('update', { trades }, this.clock.now());
  }

  /** Starts the tape again from `history`, after that was loaded or filled directly. */
  publishTradeHistory(): void {
    this.tradesChannel.publish(
      'snapshot',
      { trades: this.history.latestTrades(SNAPSHOT_TRADES) },
      this.clock.now(),
    );
  }

  /** Hears each event from a venue or a recording, once the book has taken it in. */
  listen(listener: (event: FeedEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Publishes an event from a venue or a recording. */
  publishEvent(event: FeedEvent): void {
    if (event.kind === 'trades') this.publishTrades(event.trades);
    else if (event.kind === 'status') this.publishStatus(event.status, event.reason);
    else {
      const { integrity, bids, asks } = event;
      this.publishBook(event.kind === 'snapshot' ? 'snapshot' : 'update', {
        status: 'live',
        integrity,
        bids,
        asks,
      });
    }
    this.day.note(event);
    for (const listener of this.listeners) listener(event);
  }

  bookReply(depth: number): BookReply {
    return { ...this.model.snapshot(depth), seq: this.bookChannel.seq };
  }

  /** The price that positions are valued at: the mid, or else the last trade. */
  mark(): Dec | undefined {
    const bid = this.book.bids.best();
    const ask = this.book.asks.best();
    if (bid && ask) return Dec.parse(bid[0]).plus(Dec.parse(ask[0])).times(HALF);
    const last = this.history.lastTrade;
    return last && Dec.parse(last.price);
  }

  ticker(): Ticker {
    const { replayClock, settlementPrice } = this;
    return {
      market: this.market.id,
      status: this.state.status,
      bid: this.book.bids.best()?.[0] ?? null,
      ask: this.book.asks.best()?.[0] ?? null,
      mark: this.mark()?.toString() ?? null,
      ...this.day.fields(),
      ...(replayClock && { replayClock }),
      ...(settlementPrice && { settlementPrice: settlementPrice.toString() }),
    };
  }
}
