import { Dec } from '../../domain/decimal';
import { lots, ticks } from '../../domain/engine/units';
import type { Integrity } from '../../domain/market-data';
import type { OpenOrder } from '../accounts/open-order';
import type { MarketBoard } from '../markets/market-board';
import type { LocalMarket } from '../markets/market-directory';
import { DueStopLog } from '../pending/due-stop-log';
import type { Journal } from '../ports/journal';
import type { ExchangeSettings } from '../settings/settings';
import { MarketSimulator } from '../simulator/market-simulator';
import type { Committer } from '../storage/committer';
import { inventHistory } from './invent-history';
import { LocalMatcher, type LocalContext } from './local-matcher';

const ENGINE_INTEGRITY: Integrity = { method: 'engine', checks: 0, resyncs: 0 };
/** After a stall the simulator skips the lost time instead of catching up in one burst. */
const LONGEST_STEP_MS = 250;
/** A simulator goes on from the median of this many seconds' closes, if its last trade was far from that. */
const RESUME_SECONDS = 61;

interface Running extends LocalMarket {
  readonly matcher: LocalMatcher;
  readonly dueStops: DueStopLog;
  simulator?: MarketSimulator<OpenOrder>;
}

/** Runs the markets on this exchange's own engine: their simulators, their frames and their history. */
export class LocalMarkets {
  private readonly running = new Map<string, Running>();
  private readonly changed = new Set<Running>();
  private simulatedUntil = 0;

  constructor(
    markets: readonly LocalMarket[],
    private readonly settings: ExchangeSettings,
    private readonly committer: Committer,
    private readonly context: LocalContext,
  ) {
    for (const local of markets) {
      const matcher = new LocalMatcher(local.board.market, context, () => this.changed.add(running));
      const dueStops = new DueStopLog(context.pending.of(local.board.market.id));
      const running: Running = { ...local, matcher, dueStops };
      this.running.set(local.board.market.id, running);
    }
  }

  matcher(marketId: string): LocalMatcher | undefined {
    return this.running.get(marketId)?.matcher;
  }

  async loadHistory(journal: Journal): Promise<void> {
    await Promise.all(
      Array.from(this.running.values(), ({ board, dueStops }) =>
        Promise.all([board.history.load(journal), dueStops.load(journal)]),
      ),
    );
  }

  /** Call once users' orders are restored, so that simulated orders queue behind them. */
  open(): void {
    this.simulatedUntil = this.context.clock.now();
    for (const running of this.running.values()) {
      if (this.settings.simRate > 0) this.startSimulator(running);
      const { board, matcher, dueStops } = running;
      const { pending } = this.context;
      if (dueStops.restore()) pending.busy.add(pending.of(board.market.id));
      const last = board.history.lastTrade;
      matcher.lastTrade = last && Dec.parse(last.price);
      matcher.takeChanges();
      const levels = { bids: [...matcher.levels('buy')], asks: [...matcher.levels('sell')] };
      this.committer.afterCommit(() => {
        board.publishBook('snapshot', { status: 'live', integrity: ENGINE_INTEGRITY, ...levels });
        board.publishTradeHistory();
      });
    }
  }

  simulate(): void {
    const now = this.context.clock.now();
    const elapsed = Math.max(0, Math.min(now - this.simulatedUntil, LONGEST_STEP_MS));
    this.simulatedUntil = now;
    for (const running of this.running.values()) {
      const { simulator, matcher } = running;
      this.context.pending.noteBook(matcher.market.id);
      if (simulator) {
        simulator.advance(elapsed);
        this.changed.add(running);
      } else {
        matcher.moveBand(elapsed);
      }
    }
  }

  /** Lines up a frame for every book that has changed, to go out after the commit. */
  publish(): void {
    for (const { board, matcher, dueStops } of this.changed) {
      const due = dueStops.takeUnsaved();
      if (due) this.committer.batch.series.push(due);
      const { bids, asks, trades } = matcher.takeChanges();
      if (bids.length + asks.length === 0) continue;
      this.committer.afterCommit(() => {
        board.publishTrades(trades);
        board.publishBook('update', { status: 'live', bids, asks });
      });
    }
    this.changed.clear();
  }

  estimateQueues(): void {
    for (const { matcher } of this.running.values()) matcher.estimateQueues();
  }

  saveHistory(): void {
    for (const { board } of this.running.values())
      this.committer.batch.series.push(...board.history.takeUnsaved());
  }

  private startSimulator(running: Running): void {
    const { board, settings, matcher } = running;
    const { grid } = matcher;
    const typicalSize = lots(Math.max(1, grid.lots(Dec.parse(settings.typicalSize))));
    const seed = `${this.settings.seed} ${settings.symbol}`;
    if (!board.history.lastTrade) {
      const price = grid.ticks(Dec.parse(settings.price));
      board.history.add(inventHistory(grid, { seed, price, typicalSize }, this.context.clock.now()));
    }
    const last = board.history.lastTrade;
    const simulator = new MarketSimulator<OpenOrder>(matcher.engine, {
      // Each restart takes a new path, yet the same data and seed always take the same one.
      seed: `${seed} ${last?.price ?? ''} ${last?.size ?? ''}`,
      price: ticks(Math.max(1, grid.ticks(resumingPrice(board) ?? Dec.parse(settings.price)))),
      typicalSize,
      ordersPerSecond: this.settings.simRate / this.running.size,
    });
    running.simulator = simulator;
    matcher.band.fairValue = () => simulator.fairValue;
    simulator.fillBook();
  }
}

/** The last trade, unless a sweep put that outside the band of the trades before it. */
function resumingPrice({ history, market }: MarketBoard): Dec | undefined {
  const last = history.lastTrade && Dec.parse(history.lastTrade.price);
  const closes = history
    .candles({ interval: '1s', limit: RESUME_SECONDS })
    .map(({ close }) => Dec.parse(close));
  const median = closes.sort((a, b) => a.compare(b))[closes.length >> 1];
  if (!last || !median) return last;
  const band = median.times(new Dec(BigInt(market.priceBandBps), 4));
  return last.minus(median).abs().greaterThan(band) ? median : last;
}
