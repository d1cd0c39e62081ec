import type { Book } from '../book';
import { Dec } from '../decimal';
import { opposite, type Level, type Levels, type Side, type Trade } from '../market-data';
import { FeedRhythm } from './feed-rhythm';
import { TradedSince, type Print } from './traded-since';
import { LONGEST_LAG_MS, VenueClock, type Moment } from './venue-clock';

/** At least this many trades are kept for the orders that are waiting for a book. */
const KEPT_PRINTS = 1000;

/** A level's size, as of a moment. */
export interface Sighting {
  readonly size: Dec;
  readonly moment: Moment;
}

/** What is known of a venue's market from its book and its trades, which it reports apart and in either order. */
export class RealMarket {
  readonly clock = new VenueClock();
  readonly rhythm = new FeedRhythm();
  private moment: Moment = { received: -Infinity };
  private previous = this.moment;
  /** Absent after a snapshot. */
  private changes: Levels | undefined;
  private readonly unbooked = new TradedSince();
  private recent: Print[] = [];
  private printed = 0;

  constructor(readonly book: Book) {}

  /** The book holds every change up to this moment. */
  get bookMoment(): Moment {
    return this.moment;
  }

  /** That of the book before its last update. */
  get previousBookMoment(): Moment {
    return this.previous;
  }

  /** The number of the latest trade. */
  get lastPrint(): number {
    return this.printed;
  }

  /** Call after the book has changed: with the changes, or with none after a snapshot. */
  onBook(changes: Levels | undefined, moment: Moment): void {
    this.clock.noteBook(moment);
    if (changes) this.rhythm.note(moment.stamp ?? moment.received, changes.bids.length + changes.asks.length);
    this.previous = changes ? this.moment : moment;
    this.moment = moment;
    this.changes = changes;
    if (!this.unbooked.oldest) return;
    this.unbooked.forget((print) => (changes ? this.shows(print) : this.clock.compare(print, moment) <= 0));
  }

  onTrade({ side, price, size, time }: Trade, received: number): Print {
    const print = {
      number: ++this.printed,
      side: opposite(side),
      level: price,
      price: Dec.parse(price),
      size: Dec.parse(size),
      ...this.clock.noteTrade(received, time),
    };
    if (this.recent.push(print) > 2 * KEPT_PRINTS) this.recent = this.recent.slice(-KEPT_PRINTS);
    if (this.moment.stamp === undefined || !this.shows(print)) this.unbooked.add(print);
    return print;
  }

  /** A trade that no change of the book has followed was made off the book. Says whether there was one. */
  forgetOffBookTrades(now: number): boolean {
    const isOld = ({ received }: Print): boolean => now - received > LONGEST_LAG_MS;
    const { oldest } = this.unbooked;
    if (!oldest || !isOld(oldest)) return false;
    this.unbooked.forget(isOld);
    return true;
  }

  /** The levels of `side`, best first, less what has traded since the book was reported. */
  levels(side: Side): Iterable<Level> {
    const levels = this.book.side(side).levels();
    return this.unbooked.oldest ? this.unbooked.remainder(side, levels) : levels;
  }

  sight(side: Side, level: string): Sighting {
    return { size: Dec.parse(this.book.side(side).sizeAt(level)), moment: this.moment };
  }

  /** The trades from a moment on, oldest first. */
  printsFrom(moment: Moment): Print[] {
    const before = this.recent.findLastIndex((print) => this.clock.compare(print, moment) < 0);
    return this.recent.slice(before + 1);
  }

  /** Within one millisecond, an update shows a trade only if it names that trade's price. */
  private shows(print: Print): boolean {
    const order = this.clock.compare(print, this.moment);
    if (order !== 0) return order < 0;
    const levels = (print.side === 'buy' ? this.changes?.bids : this.changes?.asks) ?? [];
    return levels.some(([price]) => price === print.level);
  }
}
