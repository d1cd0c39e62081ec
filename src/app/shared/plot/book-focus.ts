/** A level this share of the price behind its side's best is far off, however thin the book. */
const FAR_SHARE = 0.05;
/** So is one that lies this many times further out than the median level, and than the spread is wide. */
const FAR_MEDIANS = 5;

/** Where a book's action is: a price to centre on, and how far from it the levels worth showing reach. */
export interface BookFocus {
  readonly mid: number;
  readonly reach: number;
}

/** Takes each side's nearest prices, best first, and pays no heed to far-off ones. Undefined without any. */
export function focusOf(bids: readonly number[], asks: readonly number[]): BookFocus | undefined {
  const [thin = [], thick = []] = [bids, asks].map(nearBest).sort((a, b) => a.length - b.length);
  if (thick.length === 0) return undefined;
  return focusOn(thin.length === 0 || isStray(thin, thick) ? [thick] : [thin, thick]);
}

/** Each side without its far-off prices. In a book with a wide spread, what lies a few spreads out is not far. */
export function withoutFarOff(bids: readonly number[], asks: readonly number[]): [number[], number[]] {
  const { mid, reach } = focusOf(bids, asks) ?? { mid: 0, reach: 0 };
  const spread = 2 * Math.min(...[...bids, ...asks].map((price) => Math.abs(price - mid)));
  const isNear = (price: number): boolean => Math.abs(price - mid) <= Math.max(reach, FAR_MEDIANS * spread);
  return [bids.filter(isNear), asks.filter(isNear)];
}

function nearBest(prices: readonly number[]): number[] {
  const [best = 0] = prices;
  return prices.filter((price) => Math.abs(price - best) <= FAR_SHARE * best);
}

/** Whether even the best of a side is far off, so that the middle of the spread is nowhere near the market. */
function isStray(thin: readonly number[], thick: readonly number[]): boolean {
  const { mid, reach } = focusOn([thick]);
  const spread = Math.abs((thin[0] ?? mid) - mid);
  return thin.length < thick.length && spread > Math.max(FAR_SHARE * mid, FAR_MEDIANS * reach);
}

function focusOn(sides: readonly (readonly number[])[]): BookFocus {
  const mid = sides.reduce((sum, [best = 0]) => sum + best, 0) / sides.length;
  const distances = sides
    .flat()
    .map((price) => Math.abs(price - mid))
    .sort((a, b) => a - b);
  const spread = 2 * (distances[0] ?? 0);
  const limit = FAR_MEDIANS * Math.max(spread, distances[distances.length >> 1] ?? 0);
  // At least the spread, or the best prices could lie on the very edges.
  return { mid, reach: Math.max(spread, distances.findLast((distance) => distance <= limit) ?? 0) };
}
