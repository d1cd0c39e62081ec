import type { Level } from '../../domain/market-data';
import { PRICE_STEP, START_PRICE } from './choose-intent';
import type { Dice } from './dice';

export const PAPER_MARKET = 'fake:ABC-USD';

const INSTRUMENTS = [{ symbol: 'ABC/USD', base: 'ABC', quote: 'USD', tickSize: '0.01', lotSize: '0.1' }];
const INTEGRITY = { method: 'sequence', checks: 1, resyncs: 0 };

/** One thing that the venue told the exchange, and its book afterwards. */
export interface VenueEvent {
  readonly time: number;
  readonly live: boolean;
  readonly bids: readonly Level[];
  readonly asks: readonly Level[];
  /** The price, if the event was a trade. */
  readonly trade?: string;
}

/** A venue with one market, which wanders, gaps, thins out, empties and goes stale. It has one follower. */
export class RestlessVenue {
  readonly id = 'fake';
  readonly told: VenueEvent[] = [];
  price = START_PRICE;
  bids: Level[] = [];
  asks: Level[] = [];
  private stale = false;
  private listener: ((event) => void) | undefined;
  /** Whether the follower has a book that it can trust. */
  private synced = false;

  constructor(
    private readonly dice: Dice,
    private readonly clock: { now(): number; after(ms: number, task: () => void): unknown },
    private readonly count: (what: string) => void,
  ) {
    this.quote(3, 3);
  }

  instruments = async () => INSTRUMENTS;
  candles = async () => undefined;

  follow(_instrument, listener) {
    this.disconnect();
    this.listener = listener;
    this.clock.after(this.dice.pick([1, 20, 200]), () => this.listener === listener && this.sync());
    return () => this.listener === listener && this.disconnect();
  }

  /** Its follower has gone, with or without a word. */
  disconnect(): void {
    if (this.synced) this.told.push({ time: this.clock.now(), live: false, bids: [], asks: [] });
    this.listener = undefined;
    this.synced = false;
  }

  move(dice = this.dice): void {
    if (this.stale) return dice.chance(0.6) ? this.recover() : this.shift(dice.integer(-4, 4));
    dice.weighted<() => void>([
      [8, () => this.trade(dice.integer(-2, 2))],
      [8, () => this.requote(dice.integer(-2, 2), 3, 3)],
      [1, () => this.noting('venue gaps', () => this.requote(dice.pick([-30, -14, 14, 30]), 3, 3))],
      [3, () => this.noting('venue books thinned', () => this.thin(dice))],
      [1, () => this.noting('venue books gone stale', () => this.goStale())],
    ])();
  }

  recover(): void {
    if (!this.stale) return;
    this.stale = false;
    this.quote(3, 3);
    this.sync();
  }

  private thin(dice: Dice): void {
    this.requote(dice.integer(-3, 3), dice.integer(0, 1), dice.integer(0, 1), ['0.1', '0.5']);
  }

  private goStale(): void {
    this.stale = true;
    this.tell({ kind: 'status', status: 'stale', reason: 'A frame was lost.' });
    this.synced = false;
  }

  /** The quotes stay where they are, so the last trade can lie outside them. */
  private trade(steps: number): void {
    const price = String(Math.max(PRICE_STEP, this.price + steps * PRICE_STEP));
    const side = steps === 0 ? this.dice.pick(['buy', 'sell']) : steps > 0 ? 'buy' : 'sell';
    const size = this.dice.pick(['0.5', '2', '9']);
    const trade = { id: String(this.told.length), time: this.clock.now(), price, size, side };
    this.tell({ kind: 'trades', trades: [trade] }, price);
  }

  private requote(steps: number, bidDepth: number, askDepth: number, sizes?: string[]): void {
    const { bids, asks } = this;
    this.shift(steps);
    this.quote(bidDepth, askDepth, sizes);
    const changes = (was: Level[], is: Level[]) => [
      ...was.filter(([price]) => !is.some(([other]) => other === price)).map(([price]) => [price, '0']),
      ...is,
    ];
    const levels = { bids: changes(bids, this.bids), asks: changes(asks, this.asks) };
    this.tell({ kind: 'delta', integrity: INTEGRITY, ...levels });
  }

  private shift(steps: number): void {
    this.price = Math.max(START_PRICE / 2, this.price + steps * PRICE_STEP);
  }

  /** A side that is not empty may also have a level outside the band. */
  private quote(bidDepth: number, askDepth: number, sizes = ['0.5', '1', '3', '8']): void {
    const side = (direction: number, depth: number): Level[] =>
      [1, 2, 3]
        .slice(0, depth)
        .concat(depth > 0 && this.dice.chance(0.4) ? [20] : [])
        .map((steps) => [String(this.price + direction * steps * PRICE_STEP), this.dice.pick(sizes)]);
    [this.bids, this.asks] = [side(-1, bidDepth), side(1, askDepth)];
  }

  private sync(): void {
    if (this.stale || !this.listener) return;
    this.synced = true;
    this.tell({ kind: 'snapshot', integrity: INTEGRITY, bids: this.bids, asks: this.asks });
  }

  private tell(event: object, trade?: string): void {
    if (!this.synced) return;
    const time = this.clock.now();
    this.told.push({ time, live: !this.stale, bids: this.bids, asks: this.asks, trade });
    this.listener({ symbol: 'ABC/USD', time, venueTime: time, ...event });
  }

  private noting(what: string, act: () => void): void {
    this.count(what);
    act();
  }
}
