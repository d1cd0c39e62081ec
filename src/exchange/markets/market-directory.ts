import { searchMarkets } from '../../domain/market-search';
import type { CandleList, Market, MarketList, TickersData } from '../../protocol/markets';
import { ProblemError, refuse, type Problem } from '../../protocol/problem';
import type { CandleQuery, MarketQuery } from '../../protocol/queries';
import type { Instrument } from '../../venues/feed';
import { Channel } from '../channels/channel';
import { TickersModel } from '../channels/models';
import { SharedResources, type Held } from '../concurrency/shared-resources';
import { TaskQueues } from '../concurrency/task-queues';
import type { Clock } from '../ports/clock';
import type { MarketSource } from '../ports/market-source';
import type { Observer } from '../ports/observer';
import type { ExchangeSettings, LocalMarketSettings } from '../settings/settings';
import { describeMarket } from './describe-market';
import { MarketBoard } from './market-board';
import type { MarketTime } from './market-day';
import { MarketShares } from './market-shares';
import { VenueCatalogue, type Listing } from './venue-catalogue';

/** An address's candles are asked of a venue one query at a time, so that the venue's queue stays open to others. */
const MAX_WAITING_CANDLES = 32;

/** Who keeps a live market running. */
export interface MarketHolder {
  /** What the client's limits are counted by. Without one, only the limit on all live markets applies. */
  readonly address?: string;
  /** An accepted order depends on the market, so it runs whatever the limits say. */
  readonly essential?: boolean;
}

export interface LocalMarket {
  readonly board: MarketBoard;
  readonly settings: LocalMarketSettings;
}

export interface DirectoryListener {
  started(board: MarketBoard): void;
  stopped(board: MarketBoard): void;
}

export interface DirectoryOptions {
  readonly settings: ExchangeSettings;
  readonly clock: Clock;
  readonly observer: Observer;
  /** The live venues. */
  readonly sources?: readonly MarketSource[];
  /** By id: why each venue that is switched off is so, as a sentence. */
  readonly venuesOff?: ReadonlyMap<string, string>;
}

interface Followed {
  readonly board: MarketBoard;
  readonly unfollow: () => void;
}

/** The markets that are running, and their tickers. A live market runs only while something holds it. */
export class MarketDirectory {
  readonly locals: readonly LocalMarket[];
  readonly tickers: Channel<TickersData>;
  readonly shares: MarketShares;
  private readonly candleQueries = new TaskQueues();
  private readonly boards = new Map<string, MarketBoard>();
  private readonly catalogue: VenueCatalogue;
  private readonly followed: SharedResources<Followed>;
  private readonly listeners = new Set<DirectoryListener>();
  /** How far each market's channels and day had got when its ticker was last published. */
  private readonly tickedAt = new WeakMap<MarketBoard, string>();
  private closed = false;

  constructor(
    private readonly options: DirectoryOptions,
    private readonly newEpoch: () => string,
  ) {
    const { settings, clock, sources = [], venuesOff } = options;
    this.catalogue = new VenueCatalogue(sources, settings, clock, venuesOff);
    this.followed = new SharedResources(clock, settings.venueLingerMs, (followed) => this.stop(followed));
    this.shares = new MarketShares(settings, clock, (id) => this.followed.closeIfIdle(id));
    this.tickers = new Channel('tickers', newEpoch(), new TickersModel());
    this.tickers.publish('snapshot', { tickers: [] }, clock.now());
    this.locals = settings.markets.map((local) => {
      const [base = '', quote = ''] = local.symbol.split('-');
      return { settings: local, board: this.add(describeMarket('sim', { ...local, base, quote }, settings)) };
    });
  }

  /** Adds a market that a recording feeds. It needs `time` unless the exchange's clock is the recording's. */
  addReplay(instrument: Instrument, time?: MarketTime): MarketBoard {
    return this.add(describeMarket('replay', instrument, this.options.settings), time);
  }

  running(): Market[] {
    return Array.from(this.boards.values(), (board) => board.market);
  }

  /** A market that is running now. */
  find(id: string): MarketBoard | undefined {
    return this.boards.get(id);
  }

  get(id: string): MarketBoard {
    return this.find(id) ?? unknownMarket(id);
  }

  /** Whether an id has the prefix of a live venue. */
  isAtVenue(id: string): boolean {
    return this.catalogue.sourceOf(id) !== undefined;
  }

  /** Hears of every market that is running or starts later. */
  listen(listener: DirectoryListener): () => void {
    this.listeners.add(listener);
    for (const board of this.boards.values()) listener.started(board);
    return () => this.listeners.delete(listener);
  }

  async describe(id: string): Promise<Market> {
    return (this.find(id) ?? (await this.listing(id))).market;
  }

  /** Starts a live market if need be, and keeps it running until released. */
  async hold(id: string, holder: MarketHolder = {}): Promise<Held<MarketBoard>> {
    if (!this.isAtVenue(id)) return { value: this.get(id), release: () => undefined };
    const listing = this.followed.get(id) ? undefined : await this.listing(id);
    const { address, essential } = holder;
    const refusal = essential ? undefined : this.shareRefusal(id, address);
    if (refusal) throw new ProblemError(refusal);
    if (address !== undefined) this.shares.makeRoom(address, id);
    const held = this.followed.hold(id, () => this.follow(listing as Listing, holder));
    const unclaim = address === undefined ? undefined : this.shares.claim(address, id);
    const release = (): void => {
      held.release();
      unclaim?.();
    };
    return { value: held.value.board, release };
  }

  /** Why holding this live market would take an address beyond its share. */
  shareRefusal(id: string, address: string | undefined): Problem | undefined {
    if (address === undefined) return undefined;
    return (
      this.shares.claimRefusal(address, id) ?? (this.find(id) ? undefined : this.shares.startRefusal(address))
    );
  }

  /** Only a search, or a question about the venues, contacts them. */
  async list({ search = '', venues: withVenues, limit }: MarketQuery): Promise<MarketList> {
    const text = search.trim();
    if (text === '' && !withVenues) return { markets: this.running().slice(0, limit), unavailable: [] };
    const { markets, venues, ...gaps } = await this.catalogue.list(text);
    const running = this.running();
    const own = running.filter(({ kind }) => kind !== 'live');
    const all = [...new Map([...own, ...markets, ...running].map((market) => [market.id, market])).values()];
    const found = text === '' ? all : searchMarkets(all, text);
    return { markets: found.slice(0, limit), ...gaps, ...(withVenues && { venues }) };
  }

  /** Undefined where the market has no venue, or the venue has no such candles. */
  async venueCandles(id: string, query: CandleQuery, address?: string): Promise<CandleList | undefined> {
    const listing = await this.catalogue.find(id);
    if (!listing) return undefined;
    const { source, instrument } = listing;
    if (address === undefined) return source.candles(instrument, query);
    const line = `${source.id} ${address}`;
    if (this.candleQueries.lengthOf(line) >= MAX_WAITING_CANDLES) {
      refuse('rate_limited', `Too many requests for candles from this address are waiting for ${source.id}.`);
    }
    return this.candleQueries.join(line, () => source.candles(instrument, query));
  }

  /** Publishes the ticker of every market that has moved since the last call. */
  publishTickers(): void {
    const moved = [...this.boards.values()].filter((board) => {
      const position = board.revision;
      const before = this.tickedAt.get(board);
      this.tickedAt.set(board, position);
      return before !== position;
    });
    if (moved.length === 0) return;
    this.tickers.publish(
      'update',
      { tickers: moved.map((board) => board.ticker()) },
      this.options.clock.now(),
    );
  }

  close(): void {
    this.closed = true;
    this.shares.close();
    this.followed.closeAll();
  }

  private async listing(id: string): Promise<Listing> {
    return (await this.catalogue.find(id)) ?? unknownMarket(id);
  }

  private follow(listing: Listing, { address, essential }: MarketHolder): Followed {
    const { market, instrument, source } = listing;
    const { venueMarkets } = this.options.settings.limits;
    if (this.closed) refuse('unavailable', 'The exchange is shutting down.');
    while (this.followed.size >= venueMarkets && this.followed.closeIdle());
    if (this.followed.size >= venueMarkets && !essential) {
      refuse('too_many_markets', `This server follows at most ${venueMarkets} live markets at once.`, 10);
    }
    if (address !== undefined) this.shares.noteStart(address);
    const board = this.add(market);
    const stops = [
      source.follow(instrument, (event) => board.publishEvent(event)),
      source.followDay?.(instrument, (day, last) => board.day.setVenueFigures(day, last)),
    ];
    return { board, unfollow: () => stops.forEach((stop) => stop?.()) };
  }

  private add(market: Market, time?: MarketTime): MarketBoard {
    if (this.boards.has(market.id)) throw new Error(`The market ${market.id} is defined twice.`);
    const board = new MarketBoard(market, this.options.clock, this.newEpoch, time);
    this.boards.set(market.id, board);
    let resyncs = 0;
    board.listen((event) => {
      if (event.kind !== 'snapshot' || event.integrity.resyncs <= resyncs) return;
      resyncs = event.integrity.resyncs;
      this.options.observer.resynced?.(market.id);
    });
    for (const listener of this.listeners) listener.started(board);
    return board;
  }

  private stop({ board, unfollow }: Followed): void {
    unfollow();
    this.boards.delete(board.market.id);
    for (const listener of this.listeners) listener.stopped(board);
    const tickers = Array.from(this.boards.values(), (running) => running.ticker());
    this.tickers.publish('snapshot', { tickers }, this.options.clock.now());
  }
}

function unknownMarket(id: string): never {
  return refuse('unknown_market', `There is no market ${JSON.stringify(id)}.`);
}
