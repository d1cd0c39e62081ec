import { canonical } from '../../domain/decimal';
import type { Market, TickersData } from '../../protocol/markets';
import { refuse } from '../../protocol/problem';
import type { Instrument } from '../../venues/feed';
import { Channel } from '../channels/channel';
import { TickersModel } from '../channels/models';
import type { Clock } from '../clock';
import type { ExchangeSettings, LocalMarketSettings } from '../settings';
import { MarketBoard } from './market-board';

export interface LocalMarket {
  readonly board: MarketBoard;
  readonly settings: LocalMarketSettings;
}

/** The markets that this exchange runs, and their tickers. */
export class MarketDirectory {
  readonly locals: readonly LocalMarket[];
  readonly tickers: Channel<TickersData>;
  private readonly boards = new Map<string, MarketBoard>();
  /** How far each market's channels had got when its ticker was last published. */
  private readonly tickedAt = new Map<MarketBoard, number>();

  constructor(
    private readonly settings: ExchangeSettings,
    private readonly clock: Clock,
    private readonly newEpoch: () => string,
  ) {
    this.tickers = new Channel('tickers', newEpoch(), new TickersModel());
    this.tickers.publish('snapshot', { tickers: [] }, clock.now());
    this.locals = settings.markets.map((local) => {
      const [base = '', quote = ''] = local.symbol.split('-');
      return { settings: local, board: this.add(this.describe('sim', 'sim', { ...local, base, quote })) };
    });
  }

  /** Adds a market that a recording feeds. */
  addReplay(instrument: Instrument): MarketBoard {
    return this.add(this.describe('replay', 'replay', instrument));
  }

  find(id: string): MarketBoard | undefined {
    return this.boards.get(id);
  }

  get(id: string): MarketBoard {
    return this.find(id) ?? refuse('unknown_market', `There is no market ${JSON.stringify(id)}.`);
  }

  list(search = ''): Market[] {
    const words = search.toUpperCase().split(/[^\p{L}\p{N}]+/u);
    return Array.from(this.boards.values(), (board) => board.market).filter((market) => {
      const text = `${market.id} ${market.base}${market.quote}`.toUpperCase();
      return words.every((word) => text.includes(word));
    });
  }

  /** Publishes the ticker of every market that has moved since the last call. */
  publishTickers(): void {
    const moved = [...this.boards.values()].filter((board) => {
      const position = board.bookChannel.seq + board.tradesChannel.seq;
      const before = this.tickedAt.get(board);
      this.tickedAt.set(board, position);
      return before !== position;
    });
    if (moved.length === 0) return;
    this.tickers.publish('update', { tickers: moved.map((board) => board.ticker()) }, this.clock.now());
  }

  private add(market: Market): MarketBoard {
    if (this.boards.has(market.id)) throw new Error(`The market ${market.id} is defined twice.`);
    const board = new MarketBoard(market, this.clock, this.newEpoch);
    this.boards.set(market.id, board);
    return board;
  }

  private describe(
    prefix: string,
    kind: Market['kind'],
    source: Instrument & Partial<LocalMarketSettings>,
  ): Market {
    const { base, quote } = source;
    return {
      id: `${prefix}:${base}-${quote}`,
      kind,
      symbol: `${base}-${quote}`,
      base,
      quote,
      tickSize: canonical(source.tickSize),
      lotSize: canonical(source.lotSize),
      makerFeeBps: canonical(source.makerFeeBps ?? this.settings.fees.makerBps),
      takerFeeBps: canonical(source.takerFeeBps ?? this.settings.fees.takerBps),
      priceBandBps: this.settings.priceBandBps,
    };
  }
}
