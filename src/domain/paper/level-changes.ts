import { Dec } from '../decimal';
import type { Sighting } from './real-market';
import type { Print } from './traded-since';
import type { Moment, VenueClock } from './venue-clock';

/** Beyond this many trades or reports that wait for each other, the oldest is given up. */
const MOST_UNPAIRED = 200;

/** What a report of a level says besides its trades. */
export interface LevelChange {
  /** Size that left without trading, or if negative, size that joined. */
  readonly left: Dec;
  /** The trade that it was the report of. */
  readonly trade?: Print;
}

/** Removes the latest item that `matches`. */
export function takeOut<Item>(items: Item[], matches: (item: Item) => boolean): Item | undefined {
  const index = items.findLastIndex(matches);
  return index < 0 ? undefined : items.splice(index, 1)[0];
}

const total = (prints: readonly Print[]): Dec => Dec.sum(prints.map(({ size }) => size));

/** Pairs one level's trades with its reports, whichever come first, so that a trade is not taken for an order. */
export class LevelChanges {
  private unreported: Print[] = [];
  /** What the reports of the latest millisecond took from the level, and no trade has explained. */
  private unexplained: Dec[] = [];

  constructor(
    private readonly clock: VenueClock,
    private level: Sighting,
  ) {}

  /** Of the last report. */
  get moment(): Moment {
    return this.level.moment;
  }

  /** As last reported, less the trades since. */
  get size(): Dec {
    return this.level.size.minus(total(this.unreported));
  }

  /** Says whether the level has been reported without this trade's size already. */
  sawTrade(print: Print): boolean {
    const order = this.clock.compare(print, this.level.moment);
    if (order < 0 || (order === 0 && takeOut(this.unexplained, (size) => size.equals(print.size))))
      return true;
    if (this.unreported.push(print) > MOST_UNPAIRED) this.unreported.shift();
    return false;
  }

  sawReport(level: Sighting): LevelChange {
    const { clock } = this;
    const drop = this.level.size.minus(level.size);
    if (clock.compare(level.moment, this.level.moment) !== 0) this.unexplained = [];
    this.level = level;
    const change = this.explain(drop, level.moment);
    // An older trade that no report has shown took hidden size.
    this.unreported = this.unreported.filter((print) => clock.compare(print, level.moment) >= 0);
    if (change.left.sign > 0 && this.unexplained.push(change.left) > MOST_UNPAIRED) this.unexplained.shift();
    return change;
  }

  private explain(drop: Dec, moment: Moment): LevelChange {
    if (drop.sign <= 0) return { left: drop };
    const isDue = (print: Print): boolean => this.clock.compare(print, moment) <= 0;
    const trade = takeOut(this.unreported, (print) => isDue(print) && print.size.equals(drop));
    if (trade) return { left: Dec.ZERO, trade };
    const left = drop.minus(total(this.unreported.filter(isDue)));
    if (left.sign < 0) return { left: Dec.ZERO };
    this.unreported = this.unreported.filter((print) => !isDue(print));
    return { left };
  }
}
