import type { Side } from '../../../domain/market-data';
import { priceTicks, sizeTicks, type Tick } from '../../shared/canvas/ticks';
import type { Point } from '../../shared/plot/viewport';
import type { DepthCurve, Slope } from './depth-curve';

const AXIS_HEIGHT = 22;
const LEAST_TICK_GAP = 72;
/** Room above the taller slope. */
const HEADROOM = 1.2;

export interface SlopeShape {
  readonly side: Side;
  /** The top corner of each step, from the mid outwards. At most one a pixel. */
  readonly steps: readonly Point[];
  readonly edge: number;
}

/** A depth chart in pixels. */
export interface DepthScene {
  readonly floor: number;
  readonly midX: number;
  readonly slopes: readonly SlopeShape[];
  readonly priceTicks: readonly (Tick & { readonly x: number })[];
  readonly sizeTicks: readonly (Tick & { readonly y: number })[];
  pointOf(rank: number): Point | undefined;
}

/** As many round prices as have room side by side. Fewer are never longer. */
function spacedTicks(from: number, to: number, width: number): Tick[] {
  const longest = Math.max(
    0,
    ...priceTicks(from, to, width / LEAST_TICK_GAP).map(({ label }) => label.length),
  );
  return priceTicks(from, to, width / Math.max(LEAST_TICK_GAP, 7 * longest + 14));
}

export function depthScene(curve: DepthCurve, width: number, height: number): DepthScene {
  const { bids, asks, from, to } = curve;
  const floor = height - AXIS_HEIGHT;
  const top = Math.max(bids.totals.at(-1) ?? 0, asks.totals.at(-1) ?? 0) * HEADROOM;
  const xOf = (price: number): number => ((price - from) / (to - from)) * width;
  const yOf = (total: number): number => floor * (1 - total / top);

  const stepsOf = ({ prices, totals }: Slope): Point[] => {
    const steps: Point[] = [];
    prices.forEach((price, index) => {
      const x = Math.round(xOf(price));
      const next = prices[index + 1];
      if (next === undefined || Math.round(xOf(next)) !== x) steps.push({ x, y: yOf(totals[index] ?? 0) });
    });
    return steps;
  };

  return {
    floor,
    midX: xOf(curve.mid),
    slopes: [
      { side: 'buy', steps: stepsOf(bids), edge: 0 },
      { side: 'sell', steps: stepsOf(asks), edge: width },
    ],
    priceTicks: spacedTicks(from, to, width).map((tick) => ({ ...tick, x: xOf(tick.value) })),
    sizeTicks: sizeTicks(top, floor / 64).map((tick) => ({ ...tick, y: yOf(tick.value) })),
    pointOf: (rank) => {
      const { prices, totals } = rank < 0 ? bids : asks;
      const [price, total] = [prices[Math.abs(rank) - 1], totals[Math.abs(rank) - 1]];
      return price === undefined || total === undefined ? undefined : { x: xOf(price), y: yOf(total) };
    },
  };
}
