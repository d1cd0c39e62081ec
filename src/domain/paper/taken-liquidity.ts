import { Dec } from '../decimal';
import { opposite, type Level, type Levels, type Side } from '../market-data';
import { withinLimit } from '../sweep';
import type { Print } from './traded-since';

/** A quote that appears this soon after a taken one has left may be the same quote, repriced. */
export const REPRICE_MS = 1000;
/** Beyond this many on a side, the oldest counts as cancelled. */
const MOST_MOVING = 100;

interface Claim {
  size: Dec;
  /** The level's size when it was last seen, less the trades since. */
  shown: Dec;
}

/** Taken size that has left its level without trading. */
interface Moving {
  size: Dec;
  readonly from: string;
  /** How much the level lost, with the part that was not taken. */
  readonly quote: Dec;
  readonly until: number;
  /** Where it seems to have gone. That may be another order of its size, so a better price can still claim it. */
  readonly at?: string;
}

/**
 * What one paper trader has taken from a real market. The venue knows nothing of it and goes on showing
 * those sizes, so they are subtracted for as long as their levels stay that large, and followed when they
 * move to another price.
 */
export class TakenLiquidity {
  private readonly claims: Record<Side, Map<string, Claim>>;
  private readonly moving: Record<Side, Moving[]> = { buy: [], sell: [] };
  private readonly ofPrints = new WeakMap<Print, Dec>();

  private moved = false;

  constructor({ bids, asks }: Levels = { bids: [], asks: [] }) {
    const read = (levels: readonly Level[]): Map<string, Claim> =>
      new Map(levels.map(([price, size]) => [price, { size: Dec.parse(size), shown: Dec.parse(size) }]));
    this.claims = { buy: read(bids), sell: read(asks) };
  }

  get isEmpty(): boolean {
    return this.claims.buy.size + this.claims.sell.size === 0;
  }

  /** Whether taken size has moved to another level since the last call, so that what is stored has lost it. */
  takeMoves(): boolean {
    const { moved } = this;
    this.moved = false;
    return moved;
  }

  /** Whether a change at any price of `side` may concern it. */
  isMoving(side: Side): boolean {
    return this.moving[side].length > 0;
  }

  /** What this trader may still have of `levels`, in whole lots. */
  *available(side: Side, levels: Iterable<Level>, lotSize: Dec): Generator<Level, void> {
    for (const [price, size] of levels) {
      const left = Dec.parse(size)
        .minus(this.claims[side].get(price)?.size ?? Dec.ZERO)
        .roundTo(lotSize, 'floor');
      if (left.sign > 0) yield [price, left.toString()];
    }
  }

  /** Takes `size` from a level at which the book has `shown`. */
  take(side: Side, price: string, size: Dec, shown: Dec): void {
    this.claims[side].set(price, { size: size.plus(this.claims[side].get(price)?.size ?? Dec.ZERO), shown });
  }

  /** How much of a trade has gone to this trader's orders. */
  takenOf(print: Print): Dec {
    return this.ofPrints.get(print) ?? Dec.ZERO;
  }

  takeOf(print: Print, size: Dec): void {
    this.ofPrints.set(print, size.plus(this.takenOf(print)));
  }

  /**
   * Forgets what is no longer shown, so that size which comes later counts as new, unless it has only moved.
   * `reach` is the price of the trader's best order that rests against these levels.
   */
  follow(side: Side, levels: readonly Level[], reach: Dec | undefined, now: number): void {
    const claims = this.claims[side];
    if (this.isMoving(side)) this.moving[side] = this.moving[side].filter(({ until }) => now <= until);
    if (claims.size === 0 && !this.isMoving(side)) return;
    const before = levels.map(([price]) => claims.get(price)).map((it) => it && Dec.max(it.shown, it.size));
    for (const level of levels) this.shrink(side, level, now);
    if (!this.isMoving(side)) return;
    for (const [index, level] of levels.entries()) this.land(side, level, before[index] ?? Dec.ZERO, reach);
    this.moving[side] = this.moving[side].filter(({ size }) => size.sign > 0).slice(-MOST_MOVING);
  }

  /** Size that a real taker got has not moved, whether that is reported before its level or after. */
  sawTrade({ side, level, size }: Print): void {
    const moving = this.moving[side].findLast(({ from, at }) => from === level && !at);
    const claim = this.claims[side].get(level);
    if (moving) moving.size = moving.size.minus(size);
    else if (claim) claim.shown = claim.shown.minus(size);
  }

  prices(side: Side): string[] {
    return [...this.claims[side].keys(), ...this.moving[side].map(({ from }) => from)];
  }

  toLevels(): Levels {
    const write = (side: Side): Level[] =>
      Array.from(this.claims[side], ([price, { size }]) => [price, size.toString()]);
    return { bids: write('buy'), asks: write('sell') };
  }

  private shrink(side: Side, [price, text]: Level, now: number): void {
    const claim = this.claims[side].get(price);
    if (!claim) return;
    const shown = Dec.parse(text);
    const [size, quote] = [Dec.min(claim.size, claim.shown).minus(shown), claim.shown.minus(shown)];
    if (shown.lessThan(claim.size)) this.moving[side] = this.moving[side].filter(({ at }) => at !== price);
    if (size.sign > 0) this.moving[side].push({ size, from: price, quote, until: now + REPRICE_MS });
    if (shown.isZero) this.claims[side].delete(price);
    else this.claims[side].set(price, { size: Dec.min(claim.size, shown), shown });
  }

  /** Any new size that would fill a resting order may be the quote that left. Elsewhere, only the same size is. */
  private land(side: Side, [price, text]: Level, before: Dec, reach: Dec | undefined): void {
    const shown = Dec.parse(text);
    const growth = shown.minus(before);
    if (growth.sign <= 0) return;
    const isWithin = (limit: Dec): boolean => withinLimit(opposite(side), Dec.parse(price), limit);
    const wouldFill = reach !== undefined && isWithin(reach);
    let room = growth;
    for (const moving of [...this.moving[side]]) {
      const { from, quote, at } = moving;
      const size = Dec.min(moving.size, room);
      if (size.sign <= 0 || !(wouldFill || (from !== price && growth.equals(quote)))) continue;
      if (at && (at === price || !isWithin(Dec.parse(at)))) continue;
      if (at) this.giveBack(side, at, size);
      this.take(side, price, size, shown);
      if (!wouldFill) this.moving[side].push({ ...moving, size, at: price });
      this.moved = true;
      moving.size = moving.size.minus(size);
      room = room.minus(size);
    }
  }

  private giveBack(side: Side, price: string, size: Dec): void {
    const claim = this.claims[side].get(price);
    if (claim?.size.greaterThan(size)) claim.size = claim.size.minus(size);
    else this.claims[side].delete(price);
  }
}
