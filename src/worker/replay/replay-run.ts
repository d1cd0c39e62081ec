import { Exchange } from '../../exchange/exchange';
import type { MarketBoard } from '../../exchange/markets/market-board';
import type { Clock } from '../../exchange/ports/clock';
import type { Observer } from '../../exchange/ports/observer';
import { DEFAULT_SETTINGS } from '../../exchange/settings/default-settings';
import { MemoryJournal } from '../../exchange/storage/memory-journal';
import type { Market } from '../../protocol/markets';
import type { FeedEvent } from '../../venues/feed';
import type { HostedExchange } from '../host/calls';
import { TimelineCursor, type TimelineSegment, type Timeline } from './timeline';
import { VirtualClock } from './virtual-clock';

/** The worker gets back to its messages at least this often, in real time. */
const SLICE_MS = 12;
/** No fewer than a market's history ever holds, so that trades passed over leave no hole in it. */
const TAPE_TRADES = 4000;

export interface ReplayContext {
  readonly timeline: Timeline;
  readonly realClock: Clock;
  readonly observer: Observer;
}

/**
 * One run through a recording, on an exchange and a practice account of its own. It only goes forward:
 * going back is a new run. At any time, every event up to and including that time has been played.
 */
export class ReplayRun implements HostedExchange {
  private readonly boards: ReadonlyMap<string, MarketBoard>;
  private readonly cursor: TimelineCursor;

  private constructor(
    private readonly context: ReplayContext,
    readonly exchange: Exchange,
    readonly clock: VirtualClock,
    readonly accountId: string,
  ) {
    const { instruments, segments, start } = context.timeline;
    this.boards = new Map(instruments.map((each) => [each.symbol, exchange.markets.addReplay(each)]));
    this.cursor = new TimelineCursor(segments);
    this.playTowards(start);
    exchange.markets.publishTickers();
  }

  /** @param name Differs from that of every earlier run. */
  static async open(context: ReplayContext, name: string): Promise<ReplayRun> {
    const clock = new VirtualClock(context.timeline.start, context.realClock);
    const exchange = await Exchange.open({
      settings: { ...DEFAULT_SETTINGS, markets: [] },
      journal: new MemoryJournal(),
      clock,
      observer: context.observer,
      runId: name,
    });
    return new ReplayRun(context, exchange, clock, name);
  }

  get markets(): Market[] {
    return Array.from(this.boards.values(), ({ market }) => market);
  }

  get defaultMarket(): string {
    return this.markets[0]?.id ?? '';
  }

  /** Infinite after the last event. */
  get nextEventTime(): number {
    return this.cursor.nextTime;
  }

  /** Plays up to a time, or as far as one slice of real time allows. */
  playTowards(time: number): void {
    const { realClock } = this.context;
    const deadline = realClock.now() + SLICE_MS;
    while (this.cursor.nextTime <= time) {
      this.clock.advanceTo(this.cursor.nextTime);
      this.publish(this.cursor.takeMoment());
      if (realClock.now() > deadline) return;
    }
    this.clock.advanceTo(time);
  }

  /**
   * Gets nearer to a time, with the result that playing would have. An open order has to see every event,
   * so keyframes are used only once there is none.
   */
  async seekTowards(time: number): Promise<void> {
    if (await this.hasOpenOrders()) this.playTowards(time);
    else this.jumpTo(time);
  }

  private async hasOpenOrders(): Promise<boolean> {
    // Orders are listed from the journal, and this waits until that is up to date.
    await this.exchange.account(this.accountId);
    const { orders } = await this.exchange.orders(this.accountId, { status: 'open', limit: 1 });
    return orders.length > 0;
  }

  private jumpTo(time: number): void {
    const { segments } = this.context.timeline;
    const target = segments.findLastIndex(({ start }) => start <= time);
    const [landing, next] = [segments[target], this.cursor.segment + 1];
    if (landing && target > next) {
      while (this.cursor.segment < next) this.leapToMoment();
      this.clock.leapTo(landing.start);
      for (const [symbol, board] of this.boards) passOver(segments.slice(next, target), symbol, board);
      this.publish(landing.books.unpack());
      this.cursor.moveTo(target);
    }
    while (this.cursor.nextTime <= time) this.leapToMoment();
    this.clock.leapTo(time);
  }

  private leapToMoment(): void {
    this.clock.leapTo(this.cursor.nextTime);
    this.publish(this.cursor.takeMoment());
  }

  private publish(events: readonly FeedEvent[]): void {
    for (const event of events) this.boards.get(event.symbol)?.publishEvent(event);
    if (this.cursor.nextTime === Infinity) for (const board of this.boards.values()) board.finishRecording();
  }
}

/** Gives a market the history of segments that are not played: the last trades, and candles for the rest. */
function passOver(segments: readonly TimelineSegment[], symbol: string, board: MarketBoard): void {
  const parts = segments.flatMap(({ trades }) => trades.get(symbol) ?? []);
  let later = parts.reduce((sum, { count }) => sum + count, 0);
  for (const { count, trades, seconds } of parts) {
    later -= count;
    if (later >= TAPE_TRADES) board.history.addCandles(seconds.unpack());
    else board.history.add(trades.unpack());
  }
  board.publishTradeHistory();
}
