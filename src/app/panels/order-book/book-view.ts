import type { Book } from '../../../domain/book';
import { Dec } from '../../../domain/decimal';
import { groupLevels, groupPrice } from '../../../domain/grouping';
import type { Level, Levels, Side } from '../../../domain/market-data';
import type { Order } from '../../../protocol/account';
import type { Market } from '../../../protocol/markets';
import { placesOf } from '../../shared/format/format';

/** The part of a book that is on screen. The best prices are the true ones, whatever the grouping. */
export interface VisibleBook extends Levels {
  readonly bestBid?: string;
  readonly bestAsk?: string;
}

export interface BookRow {
  readonly price: string;
  readonly size: string;
  readonly total: string;
  /** The total as a share of the deeper side's, from 0 to 1. */
  readonly depth: number;
}

export interface Spread {
  readonly mid: string;
  readonly width: string;
  readonly bps: string;
}

export interface BookView {
  /** Best first. */
  readonly bids: readonly BookRow[];
  readonly asks: readonly BookRow[];
  /** Decimals per column: the instrument's, or more while a level off its tick or lot is in view. */
  readonly pricePlaces: number;
  readonly sizePlaces: number;
  readonly spread?: Spread;
  /** The bids' share of the size in view, in whole percent. */
  readonly bidPercent?: number;
}

export const NO_LEVELS: VisibleBook = { bids: [], asks: [] };

const HALF = Dec.parse('0.5');
const BASIS_POINTS = Dec.of(10_000);

/** Copies out the best `rows` a side. Ungrouped, its cost does not depend on how deep the book is. */
export function visibleBook(book: Book, rows: number, step: Dec | undefined): VisibleBook {
  const top = (side: Side): Level[] =>
    step ? groupLevels(book.side(side).levels(), side, step, rows) : book.side(side).top(rows);
  return {
    bids: top('buy'),
    asks: top('sell'),
    bestBid: book.bids.best()?.[0],
    bestAsk: book.asks.best()?.[0],
  };
}

export function bookView(now: VisibleBook, market: Pick<Market, 'tickSize' | 'lotSize'>): BookView {
  const bidTotals = runningTotals(now.bids);
  const askTotals = runningTotals(now.asks);
  const bidSize = Number(bidTotals.at(-1) ?? 0);
  const askSize = Number(askTotals.at(-1) ?? 0);
  const deepest = Math.max(bidSize, askSize);
  const levels = [...now.bids, ...now.asks];
  return {
    bids: toRows(now.bids, bidTotals, deepest),
    asks: toRows(now.asks, askTotals, deepest),
    pricePlaces: Math.max(placesOf(market.tickSize), ...levels.map(([price]) => placesOf(price))),
    sizePlaces: Math.max(placesOf(market.lotSize), ...levels.map(([, size]) => placesOf(size))),
    spread: now.bestBid && now.bestAsk ? spreadOf(Dec.parse(now.bestBid), Dec.parse(now.bestAsk)) : undefined,
    bidPercent: deepest > 0 ? Math.round((100 * bidSize) / (bidSize + askSize)) : undefined,
  };
}

/** The unfilled size of the user's orders on one side, by the price of the row that holds them. */
export function ownSizes(orders: readonly Order[], side: Side, step: Dec | undefined): Map<string, Dec> {
  const sizes = new Map<string, Dec>();
  for (const order of orders) {
    if (order.side !== side || order.price === null) continue;
    const row = step ? groupPrice(Dec.parse(order.price), side, step).toString() : order.price;
    const unfilled = Dec.parse(order.size).minus(Dec.parse(order.filled));
    sizes.set(row, unfilled.plus(sizes.get(row) ?? Dec.ZERO));
  }
  return sizes;
}

function runningTotals(levels: readonly Level[]): string[] {
  let total = Dec.ZERO;
  return levels.map(([, size]) => (total = total.plus(Dec.parse(size))).toString());
}

function toRows(levels: readonly Level[], totals: string[], deepest: number): BookRow[] {
  return levels.map(([price, size], index) => {
    const total = totals[index] ?? size;
    return { price, size, total, depth: Number(total) / deepest };
  });
}

function spreadOf(bid: Dec, ask: Dec): Spread {
  const mid = bid.plus(ask).times(HALF);
  const width = ask.minus(bid);
  const bps = mid.isZero ? Dec.ZERO : width.times(BASIS_POINTS).dividedBy(mid, 2);
  return { mid: mid.toString(), width: width.toString(), bps: bps.toFixed(2) };
}
