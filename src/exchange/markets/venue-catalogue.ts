import { searchWords } from '../../domain/market-names';
import type { Market, MarketList } from '../../protocol/markets';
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

  /** Every venue's markets. A search that starts with a venue's prefix asks only that venue. */
  async list(search: string): Promise<MarketList> {
    if (/^(sim|replay):/i.test(search)) return { markets: [], unavailable: [] };
    const named = this.sourceOf(search.toLowerCase());
    const sources = named ? [named] : this.sources;
    const lists = await Promise.all(
      sources.map((source) =>
        this.listings(source).then(
          (listings) => ({ markets: Array.from(listings.values(), ({ market }) => market), unavailable: [] }),
          (error: unknown) => ({
            markets: [],
            unavailable: [{ venue: source.id, reason: toProblem(error).detail }],
          }),
        ),
      ),
    );
    const leftOut = sources.flatMap((source) => leftOutMatching(source, search)).slice(0, MAX_LEFT_OUT);
    return {
      markets: lists.flatMap((list) => list.markets),
      unavailable: lists.flatMap((list) => list.unavailable),
      ...(leftOut.length > 0 && { leftOut }),
    };
  }

  private async listings(source: MarketSource): Promise<Map<string, Listing>> {
    const instruments = await new Promise<readonly Instrument[]>((resolve, reject) => {
      const late = problem('unavailable', `The venue ${source.id} has not sent its list of markets yet.`);
      const cancel = this.clock.after(PATIENCE_MS, () => reject(new ProblemError(late)));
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
