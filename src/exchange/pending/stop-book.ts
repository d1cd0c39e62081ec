import { Dec } from '../../domain/decimal';
import type { Side } from '../../domain/market-data';
import { SortedIndex } from '../../domain/sorted-index';
import type { OpenOrder } from '../accounts/open-order';

/** The market has been at least as high as `high` and as low as `low`. A trade shows both; a bid shows `high`. */
export interface PriceSighting {
  readonly high?: Dec;
  readonly low?: Dec;
  /** When that was, if it is reported late. It does not count against a stop that was set since. */
  readonly time?: number;
}

/** A stop that the market has reached, and where it stood then. */
export type Reached = readonly [order: OpenOrder, stopPrice: Dec];

/** Trailing stops that have seen the same best price, and so move as one. */
interface Pack {
  peak: Dec;
  /** By minus the trail, so the tightest comes first. */
  readonly stops: SortedIndex<OpenOrder>;
}

interface Membership {
  pack: Pack;
  readonly trail: Dec;
  /** The stop price that the order shows, which may lag the pack's. */
  shown: Dec;
}

/** When a stop's order was given the price that it shows, and its price until then. */
interface Setting {
  readonly price: Dec;
  readonly since: number;
  readonly before: Dec | undefined;
}

/**
 * One side of a market's untriggered stops, kept so that a price costs the same however many it does not
 * reach. Inside, a buy stop's prices are negated, which makes it behave as a sell stop.
 */
export class StopBook {
  private readonly fixed = new SortedIndex<OpenOrder>();
  private readonly trailing = new Map<OpenOrder, Membership>();
  /** By minus the peak, so the first that a rise would move comes first. */
  private readonly packsByPeak = new SortedIndex<Pack>();
  private readonly packsByStop = new SortedIndex<Pack>();
  private readonly movedPacks = new Set<Pack>();
  private movedStops: OpenOrder[] = [];
  private readonly settings = new WeakMap<OpenOrder, Setting>();
  private lastTrailSince = -Infinity;

  constructor(private readonly side: Side) {}

  get size(): number {
    return this.fixed.size + this.trailing.size;
  }

  /** Whether some trailing stop may be further on than its order shows. */
  get hasMoved(): boolean {
    return this.movedPacks.size + this.movedStops.length > 0;
  }

  orders(): OpenOrder[] {
    return [...this.fixed.from(), ...this.trailing.keys()];
  }

  /** Adds a stop, or follows a change to it. */
  set(order: OpenOrder, stopPrice: Dec): void {
    const shown = signed(this.side, stopPrice);
    const [before, since] = [this.settings.get(order)?.price, order.view.updatedAt];
    if (!before?.equals(shown)) this.settings.set(order, { price: shown, since, before });
    if (order.view.trail === undefined) {
      this.fixed.set(order, shown);
      return;
    }
    const trail = Dec.parse(order.view.trail);
    const member = this.trailing.get(order);
    if (member?.trail.equals(trail) && (member.shown.equals(shown) || stopOf(member).equals(shown))) {
      member.shown = shown;
      return;
    }
    this.delete(order);
    this.lastTrailSince = Math.max(this.lastTrailSince, since);
    const pack = { peak: shown.plus(trail), stops: new SortedIndex<OpenOrder>() };
    pack.stops.set(order, trail.negated());
    this.trailing.set(order, { pack, trail, shown });
    this.file(pack);
  }

  delete(order: OpenOrder): void {
    this.fixed.delete(order);
    const pack = this.trailing.get(order)?.pack;
    if (!pack) return;
    this.trailing.delete(order);
    pack.stops.delete(order);
    this.file(pack);
  }

  /** Where a trailing stop really is. */
  trailedTo(order: OpenOrder): Dec | undefined {
    const member = this.trailing.get(order);
    return member && signed(this.side, stopOf(member));
  }

  /** Removes and returns the stops that a sighting reaches, and moves the trailing ones that it leaves behind. */
  see({ high, low, time = Infinity }: PriceSighting, tickSize: Dec): Reached[] {
    if (this.size === 0) return [];
    const [against, along] = this.side === 'sell' ? [low, high] : [high?.negated(), low?.negated()];
    const reached = against ? this.takeReached(against, time) : [];
    if (along && time >= this.lastTrailSince && this.packsByPeak.highestKey?.negated().lessThan(along))
      this.raise(along.roundTo(tickSize, 'floor'));
    return reached;
  }

  /** The next trailing stop whose order shows an old price. Each gets a turn before any gets another. */
  nextMoved(): OpenOrder | undefined {
    while (this.hasMoved) {
      if (this.movedStops.length === 0) {
        this.movedStops = [...this.movedPacks].flatMap(({ stops }) => [...stops.from()]).reverse();
        this.movedPacks.clear();
      }
      const order = this.movedStops.pop();
      const member = order && this.trailing.get(order);
      if (member && !member.shown.equals(stopOf(member))) return order;
    }
    return undefined;
  }

  private takeReached(price: Dec, time: number): Reached[] {
    const reached: Reached[] = [];
    for (const order of this.fixed.takeFrom(price)) {
      const stopPrice = order.stopPrice as Dec;
      if (this.wasSetBy(order, price, time)) reached.push([order, stopPrice]);
      else this.fixed.set(order, signed(this.side, stopPrice));
    }
    for (const pack of this.packsByStop.takeFrom(price)) {
      for (const order of pack.stops.takeFrom(price.minus(pack.peak))) {
        if (this.wasSetBy(order, price, time)) {
          reached.push([order, this.trailedTo(order) as Dec]);
          this.trailing.delete(order);
        } else {
          pack.stops.set(order, (this.trailing.get(order) as Membership).trail.negated());
        }
      }
      this.file(pack);
    }
    return reached;
  }

  /** Whether a stop that this price reaches now was within its reach at that time too. */
  private wasSetBy(order: OpenOrder, price: Dec, time: number): boolean {
    const { since, before } = this.settings.get(order) as Setting;
    return since <= time || (before !== undefined && !before.lessThan(price));
  }

  /** The packs that a new peak passes become one. The smaller join the largest, so each stop moves rarely. */
  private raise(peak: Dec): void {
    if (!this.packsByPeak.highestKey?.negated().lessThan(peak)) return;
    const passed = this.packsByPeak.takeFrom(peak.negated());
    const largest = passed.reduce((a, b) => (b.stops.size > a.stops.size ? b : a));
    for (const pack of passed) {
      if (pack === largest) continue;
      for (const order of pack.stops.from()) {
        const member = this.trailing.get(order) as Membership;
        member.pack = largest;
        largest.stops.set(order, member.trail.negated());
      }
      this.unfile(pack);
    }
    largest.peak = peak;
    this.movedPacks.add(largest);
    this.file(largest);
  }

  private file(pack: Pack): void {
    const tightest = pack.stops.highestKey;
    if (tightest) {
      this.packsByPeak.set(pack, pack.peak.negated());
      this.packsByStop.set(pack, pack.peak.plus(tightest));
    } else {
      this.unfile(pack);
    }
  }

  private unfile(pack: Pack): void {
    this.packsByPeak.delete(pack);
    this.packsByStop.delete(pack);
    this.movedPacks.delete(pack);
  }
}

/** Negates a buy stop's price, or turns it back, so that both sides sort as sell stops do. */
export function signed(side: Side, price: Dec): Dec {
  return side === 'sell' ? price : price.negated();
}

function stopOf({ pack, trail }: Membership): Dec {
  return pack.peak.minus(trail);
}
