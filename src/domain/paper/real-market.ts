import type { Book } from '../book';
import { Dec } from '../decimal';
import { opposite, type Level, type Levels, type Side, type Trade } from '../market-data';
import { FeedRhythm } from './feed-rhythm';
import { TradedSince, type Print } from './traded-since';
import { LONGEST_LAG_MS, VenueClock, type Moment } from './venue-clock';

/** At least this many trades are kept for the orders that are waiting for a book. */
const KEPT_PRINTS = 1000;
const MOST_UNEXPLAINED = 100;

/** A level's size, as of a moment. */
export interface Sighting {
  readonly size: Dec;
  readonly moment: Moment;
  /** Rises with each report of the book. */
  readonly book: number;
}

/** Within one millisecond, only an update that names a trade's price can show it. */
function names(changes: Levels, { side, level }: Print): boolean {
  return changes[side === 'buy' ? 'bids' : 'asks'].some(([price]) => price === level);
}

/** What is known of a venue's market from its book and its trades, which it reports apart and in either order. */
export class RealMarket {
  readonly clock = new VenueClock();
  readonly rhythm = new FeedRhythm();
  private moment: Moment = { received: -Infinity };
  private books = 0;
  /** The updates of the book's latest millisecond that no trade has explained. */
  private unexplained: { readonly book: number; readonly changes: Levels }[] = [];
  private readonly unbooked = new TradedSince();
  private recent: Print[] = [];
  private printed = 0;

  constructor(readonly book: Book) {}

  /** The book holds every change up to this moment. */
  get bookMoment(): Moment {
    return this.moment;
  }

  /** The number of the latest trade. */
  get lastPrint(): number {
    return this.printed;
  }

  /** Call after the book has changed: with the changes, or with none after a snapshot. */
  onBook(changes: Levels | undefined, moment: Moment): void {
    this.clock.noteBook(moment);
    if (changes) this.rhythm.note(moment.stamp ?? moment.received, changes.bids.length + changes.asks.length);
    if (moment.stamp !== this.moment.stamp || this.unexplained.length > MOST_UNEXPLAINED)
      this.unexplained = [];
    this.moment = moment;
    this.books++;
    const shown = this.unbooked.oldest ? this.bookTrades(changes) : [];
    if (changes && !shown.some((print) => this.clock.compare(print, moment) === 0))
      this.unexplained.push({ book: this.books, changes });
  }

  onTrade({ side, price, size, time }: Trade, received: number): Print {
    const { stamp } = this.clock.noteTrade(received, time);
    const print = {
      number: ++this.printed,
      side: opposite(side),
      level: price,
      price: Dec.parse(price),
      size: Dec.parse(size),
      received,
      stamp,
      shownIn: 0,
    };
    if (this.recent.push(print) > 2 * KEPT_PRINTS) this.recent = this.recent.slice(-KEPT_PRINTS);
    print.shownIn = this.firstToShow(print);
    if (print.shownIn === Infinity) this.unbooked.add(print);
    return print;
  }

  /** A trade that no change of the book has followed was made off the book. Says whether there was one. */
  forgetOffBookTrades(now: number): boolean {
    const isOld = ({ received }: Print): boolean => now - received > LONGEST_LAG_MS;
    const { oldest } = this.unbooked;
    return oldest !== undefined && isOld(oldest) && this.unbooked.takeOut(isOld).length > 0;
  }

  /** The levels of `side`, best first, less what has traded since the book was reported. */
  levels(side: Side): Iterable<Level> {
    const levels = this.book.side(side).levels();
    return this.unbooked.oldest ? this.unbooked.remainder(side, levels) : levels;
  }

  sight(side: Side, level: string): Sighting {
    return { size: Dec.parse(this.book.side(side).sizeAt(level)), moment: this.moment, book: this.books };
  }

  /** Whether the book is known as it stood at a moment. On a feed of each change, a later trade says so too. */
  isKnownAt(moment: Moment, lastPrint: number): boolean {
    if (this.clock.compare(this.moment, moment) >= 0) return true;
    const print = this.printed > lastPrint ? this.recent.at(-1) : undefined;
    return print !== undefined && this.rhythm.reportsEachChange && this.clock.compare(print, moment) >= 0;
  }

  /** The trades from a moment on, oldest first. */
  printsFrom(moment: Moment): Print[] {
    const before = this.recent.findLastIndex((print) => this.clock.compare(print, moment) < 0);
    return this.recent.slice(before + 1);
  }

  /** Returns the trades that the new book is the first to show. */
  private bookTrades(changes: Levels | undefined): Print[] {
    const shown = this.unbooked.takeOut((print) => {
      const order = this.clock.compare(print, this.moment);
      return order < 0 || (order === 0 && (!changes || names(changes, print)));
    });
    for (const print of shown) print.shownIn = this.books;
    return shown;
  }

  private firstToShow(print: Print): number {
    const order = this.moment.stamp === undefined ? 1 : this.clock.compare(print, this.moment);
    if (order !== 0) return order < 0 ? 0 : Infinity;
    return this.unexplained.find(({ changes }) => names(changes, print))?.book ?? Infinity;
  }
}
