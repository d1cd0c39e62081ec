import type { Side } from '../../../domain/market-data';
import type { Scale } from '../../shared/plot/scale';
import { lengthOf, type Point, type Range } from '../../shared/plot/viewport';
import { SLOT_MS, type Prints } from './prints';

const LEAST_CLUSTER_PIXELS = 9;
const LEAST_RADIUS = 1.5;
const MOST_RADIUS = 18;
/** A bubble is full size at this many times the mean volume, or at the largest if that is more. */
const FULL_SIZE = 8;
/** A small bubble can be pointed at from this far. */
const REACH = 6;

/** One side's trades over a moment, at their average price. Its area stands for their volume. */
export interface Bubble extends Point {
  readonly side: Side;
  readonly volume: number;
  readonly radius: number;
}

/** Largest first, so that drawing them in order hides none. */
export function bubblesOf(prints: Prints, scale: Scale): Bubble[] {
  const clusters = [...clustersOf(prints, 'buy', scale), ...clustersOf(prints, 'sell', scale)];
  clusters.sort((a, b) => b.volume - a.volume);
  const mean = clusters.reduce((total, { volume }) => total + volume, 0) / clusters.length;
  const full = Math.max(clusters[0]?.volume ?? 0, FULL_SIZE * mean);
  return clusters.map((cluster) => ({
    ...cluster,
    radius: Math.max(LEAST_RADIUS, MOST_RADIUS * Math.sqrt(cluster.volume / full)),
  }));
}

/** The nearest bubble of a side that covers `at`, or that lies just above or below it within `band`, in pixels. */
export function bubbleAt(bubbles: readonly Bubble[], side: Side, at: Point, band: Range): Bubble | undefined {
  const distance = ({ x, y }: Bubble): number =>
    Math.hypot(x - at.x, band.from <= y && y < band.to ? 0 : y - at.y);
  return bubbles
    .filter((bubble) => bubble.side === side && distance(bubble) <= Math.max(REACH, bubble.radius))
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** Clusters are cut by the clock, not by the screen, so they keep their size as the picture scrolls. */
function clustersOf(prints: Prints, side: Side, scale: Scale): Omit<Bubble, 'radius'>[] {
  const { x: times } = scale.frame;
  const least = (LEAST_CLUSTER_PIXELS * lengthOf(times)) / scale.area.width;
  const span = SLOT_MS * 2 ** Math.max(0, Math.ceil(Math.log2(least / SLOT_MS)));
  const sums: { key: number; volume: number; value: number; moment: number }[] = [];
  for (let index = 0; index < prints.count; index++) {
    const time = prints.time(index);
    const volume = prints.volume(index, side);
    const key = Math.floor(time / span);
    if (volume === 0 || (key + 1) * span < times.from || key * span > times.to) continue;
    let sum = sums.at(-1);
    if (sum?.key !== key) sums.push((sum = { key, volume: 0, value: 0, moment: 0 }));
    sum.volume += volume;
    sum.value += prints.value(index, side);
    sum.moment += volume * scale.x(time + SLOT_MS / 2);
  }
  return sums.map(({ volume, value, moment }) => ({
    side,
    volume,
    x: moment / volume,
    y: scale.y(value / volume),
  }));
}
