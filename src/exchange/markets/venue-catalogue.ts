import { searchWords } from '../../domain/market-names';
import { popularMarkets } from '../../domain/market-search';
import type { Market, MarketList, VenueStatus } from '../../protocol/markets';
import { problem, ProblemError, refuse, toProblem } from '../../protocol/problem';
import type { Instrument } from '../../venues/feed';
import { findLeftOut } from '../../venues/live/listings';
import type { Clock } from '../ports/clock';
import type { MarketSource } from '../ports/market-source';
import type { ExchangeSettings } from '../settings/settings';
import { describeMarket } from './describe-market';

/** A search, an order or a page waits this long for a venue's list. The request itself goes on. */
const PATIENCE_MS = 3000;
const MAX_LEFT_OUT = 5;
const POPULAR_MARKETS = 5;

/** The venue may yet answer. */
class LateList extends ProblemError {}

export interface Listing {
  readonly market: Market;
  readonly instrument: Instrument;
  readonly source: MarketSource;
}

/** The markets that live venues offer, whether or not anyone is following them. */
export class VenueCatalogue {
  private readonly indexes = new WeakMap<readonly Instrument[], Map<string, Listing>>();

  constructor(
    private readonly sources: readonly MarketSource[],
    private readonly settings: ExchangeSettings,
    private readonly clock: Clock,
    private readonly venuesOff: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** The venue that an id would belong to. It contacts nobody. */
  sourceOf(marketId: string): MarketSource | undefined {
    return this.sources.find((source) => marketId.startsWith(`${source.id}:`));
  }

  /** Refuses, with the cause, a market that its venue lists and that had to be left out. */
  async find(marketId: string): Promise<Listing | undefined> {
    const source = this.sourceOf(marketId);
    const listing = source && (await this.listings(source)).get(marketId);
    if (!source || listing) return listing;
    const leftOut = findLeftOut(source.leftOut ?? [], marketId.slice(source.id.length + 1));
    return leftOut && refuse('unknown_market', leftOut.reason);
  }

  /** Every venue's markets, or with no search its popular ones. A venue's prefix asks only that venue. */
  async list(search: string): Promise<MarketList> {
    if (/^(sim|replay):/i.test(search)) return { markets: [], unavailable: [], venues: [] };
    const named = this.sourceOf(search.toLowerCase());
    const sources = named ? [named] : this.sources;
    const answers = await Promise.all(sources.map((source) => this.ask(source)));
    const statuses = answers.map(({ status }) => status);
    const off = Array.from(this.venuesOff, ([venue, reason]) => ({ venue, state: 'off' as const, reason }));
    const leftOut = sources.flatMap((source) => leftOutMatching(source, search)).slice(0, MAX_LEFT_OUT);
    return {
      markets: answers.flatMap(({ markets }) =>
        search ? markets : popularMarkets(markets, POPULAR_MARKETS),
      ),
      unavailable: statuses.flatMap(({ venue, reason }) => (reason === undefined ? [] : { venue, reason })),
      venues: [
        ...statuses.filter(({ venue }) => !this.venuesOff.has(venue)),
        ...off.filter(({ venue }) => !named || venue === named.id),
      ],
      ...(search !== '' && leftOut.length > 0 && { leftOut }),
    };
  }

  private async ask(source: MarketSource): Promise<{ markets: Market[]; status: VenueStatus }> {
    const venue = source.id;
    try {
      const markets = Array.from((await this.listings(source)).values(), ({ market }) => market);
      return { markets, status: { venue, state: 'ready' } };
    } catch (error) {
      const state = error instanceof LateList ? 'loading' : 'unreachable';
      return { markets: [], status: { venue, state, reason: toProblem(error).detail } };
    }
  }

  private async listings(source: MarketSource): Promise<Map<string, Listing>> {
    const instruments = await new Promise<readonly Instrument[]>((resolve, reject) => {
      const late = problem('unavailable', `The venue ${source.id} has not sent its list of markets yet.`);
      const cancel = this.clock.after(PATIENCE_MS, () => reject(new LateList(late)));
      source.instruments().then(resolve, reject).finally(cancel);
    });
    let index = this.indexes.get(instruments);
    if (!index) {
      const listings = instruments.map((instrument) => ({
        market: describeMarket(source.id, instrument, this.settings),
        instrument,
        source,
      }));
      this.indexes.set(
        instruments,
        (index = new Map(listings.map((listing) => [listing.market.id, listing]))),
      );
    }
    return index;
  }
}

function leftOutMatching({ id, leftOut = [] }: MarketSource, search: string): MarketList['unavailable'] {
  const words = searchWords(search);
  return leftOut.flatMap(({ symbol, reason }) => {
    const text = `${id.toUpperCase()} ${searchWords(symbol).join('')}`;
    return words.every((word) => text.includes(word)) ? { venue: id, reason } : [];
  });
}
