import { Dec } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';
import { asChange, formatNumber } from '../../shared/format/format';
import { timeOfDay } from '../../shared/format/time';
import type { Bands } from '../../shared/plot/bands';
import type { ReadoutLine } from '../../shared/plot/plot';
import type { Scale } from '../../shared/plot/scale';
import type { Point } from '../../shared/plot/viewport';
import { deltaOf, NO_VOLUME, regroup, type Bar, type Volumes } from './bars';
import type { Series } from './flow';
import { barsIn } from './footprint-frame';

const LEAST_ROW_PIXELS = 13;
const IMBALANCE = Dec.of(3);

export interface FootprintCell {
  readonly band: number;
  readonly volumes: Volumes;
  readonly imbalance: Readonly<Record<Side, boolean>>;
  /** Whether no price in its bar traded more. */
  readonly busiest: boolean;
}

export interface ShownBar {
  readonly bar: Bar;
  readonly left: number;
  readonly right: number;
  readonly cells: readonly FootprintCell[];
  readonly delta: Dec;
  /** The delta of every bar so far, this one included. */
  readonly cumulative: Dec;
  readonly partial: boolean;
}

export interface FootprintScene {
  readonly scale: Scale;
  readonly bands: Bands;
  readonly bars: readonly ShownBar[];
}

export function footprintScene(series: Series, stored: Bands, scale: Scale): FootprintScene {
  const bands = stored.widened(scale, LEAST_ROW_PIXELS);
  const { from, to } = barsIn(series, scale.frame.x);
  const bars: ShownBar[] = [];
  let cumulative = series.droppedDelta;
  for (const [index, bar] of series.bars.slice(0, to).entries()) {
    const delta = deltaOf(bar.total);
    cumulative = cumulative.plus(delta);
    if (index < from) continue;
    const place = series.dropped + index;
    const cells = cellsOf(regroup(bar.rows, bands.ticks / stored.ticks));
    // What is known of a market may begin in the middle of its first bar.
    const partial = bar.partial || place === 0;
    bars.push({ bar, left: scale.x(place), right: scale.x(place + 1), cells, delta, cumulative, partial });
  }
  return { scale, bands, bars };
}

/** Buyers take the ask while sellers hit the bid below it, so an imbalance is judged on the diagonal. */
export function cellsOf(rows: Bar['rows']): FootprintCell[] {
  const sum = ({ buy, sell }: Volumes): Dec => buy.plus(sell);
  const most = [...rows.values()].map(sum).reduce((a, b) => Dec.max(a, b), Dec.ZERO);
  const outweighs = (volume: Dec, other = Dec.ZERO): boolean =>
    !other.isZero && !volume.lessThan(other.times(IMBALANCE));
  return Array.from(rows, ([band, volumes]) => ({
    band,
    volumes,
    imbalance: {
      buy: outweighs(volumes.buy, rows.get(band - 1)?.sell),
      sell: outweighs(volumes.sell, rows.get(band + 1)?.buy),
    },
    busiest: sum(volumes).equals(most),
  }));
}

export function readFootprint({ scale, bands, bars }: FootprintScene, at: Point): ReadoutLine[] {
  const shown = bars.find(({ left, right }) => left <= at.x && at.x < right);
  if (!shown) return [];
  const { bar, cells, delta, cumulative, partial } = shown;
  const band = bands.indexOf(scale.priceAt(at.y));
  const cell = cells.find((one) => one.band === band);
  return [
    { label: 'Time', value: timeOfDay(bar.time) + (partial ? ' (may lack trades)' : '') },
    ...(at.y < scale.area.height && band >= 0 ? readCell(bands.describe(band), cell) : []),
    { label: 'Bar volume', value: exact(bar.total.buy.plus(bar.total.sell)) },
    signed('Bar delta', delta),
    signed('Cumulative delta', cumulative),
  ];
}

function readCell(price: string, cell: FootprintCell | undefined): ReadoutLine[] {
  const { buy, sell } = cell?.volumes ?? NO_VOLUME;
  const notes = [
    cell?.busiest && 'Busiest price',
    cell?.imbalance.sell && 'Sell imbalance',
    cell?.imbalance.buy && 'Buy imbalance',
  ].filter(Boolean);
  return [
    { label: 'Price', value: price },
    { label: 'Sold', value: exact(sell), tone: 'sell' },
    { label: 'Bought', value: exact(buy), tone: 'buy' },
    ...(notes.length > 0 ? [{ label: 'Marked', value: notes.join(', ') }] : []),
  ];
}

function exact(amount: Dec): string {
  return formatNumber(amount.toString());
}

function signed(label: string, amount: Dec): ReadoutLine {
  const { text, tone } = asChange(exact(amount));
  return { label, value: text, tone };
}
