import type { Lots, Ticks } from '../../domain/engine/units';

/** A place in one side of the book, which the makers keep one order in. */
export interface MakerRung {
  /** `quote`: a market maker's. `depth`: a patient trader's. `wall`: a large one at a round price. */
  readonly kind: 'quote' | 'depth' | 'wall';
  /** The order goes between `near` and `far` ticks behind the fair price. */
  readonly near: number;
  readonly far: number;
  /** Its median size in lots. */
  readonly size: number;
}

const QUOTES = 20;
const DEPTH = 240;
const WALL_EVERY = 19;

/** Also the most simulated orders that ever rest on one side. */
export const RUNGS_PER_SIDE = QUOTES + DEPTH;

/**
 * The rungs of one side: the quotes, then the depth, each from the touch outwards. Distances are shares of
 * the price where the tick is fine, and whole ticks where it is coarse.
 */
export function bookShape(price: Ticks, typicalSize: Lots): MakerRung[] {
  const quoteStep = Math.max(0.08, price * 0.000006);
  const quoteDistance = (index: number): number => quoteStep * Math.max(0, index) ** 1.4;

  const depthStep = Math.max(1, price * 0.000025);
  // Levels thin out with distance, as far as there is room above a price of zero.
  const thinning = Math.min(5, Math.max(0, (0.5 * price) / (depthStep * DEPTH) - 1));
  const depthDistance = (index: number): number => depthStep * index * (1 + thinning * (index / DEPTH) ** 2);

  const quotes = Array.from({ length: QUOTES }, (_, index): MakerRung => {
    const size = typicalSize * (1.5 + index / 10);
    return { kind: 'quote', near: quoteDistance(index - 1), far: quoteDistance(index), size };
  });
  const depth = Array.from({ length: DEPTH }, (_, index): MakerRung => {
    const kind = (index + 1) % WALL_EVERY === 0 ? 'wall' : 'depth';
    const size = typicalSize * (2 + index / 30) * (kind === 'wall' ? 14 : 1);
    return { kind, near: depthDistance(index + 1), far: depthDistance(index + 2), size };
  });
  return [...quotes, ...depth];
}
