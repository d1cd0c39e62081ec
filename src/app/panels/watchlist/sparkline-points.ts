export const SPARKLINE = { width: 60, height: 20 } as const;

/** Prices, oldest first, as the points of a line that fills the box. Fewer than two draw nothing. */
export function sparklinePoints(prices: readonly number[]): string {
  if (prices.length < 2) return '';
  const high = Math.max(...prices);
  const range = high - Math.min(...prices);
  return prices
    .map((price, index) => {
      const x = (index / (prices.length - 1)) * SPARKLINE.width;
      const y = (range === 0 ? 0.5 : (high - price) / range) * SPARKLINE.height;
      return `${x.toFixed(1)},${y.toFixed(1)}`;
    })
    .join(' ');
}
