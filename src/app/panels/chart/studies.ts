import { CANDLE_INTERVALS } from '../../../domain/candles';
import { movingAverage, vwap, type Reading } from '../../../domain/indicators';
import type { Candle } from '../../../domain/market-data';
import type { ThemeColors } from '../../shared/theme/theme';

const DAY_MS = CANDLE_INTERVALS['1d'];

export interface Study {
  /** Saved in layouts. */
  readonly id: string;
  readonly label: string;
  readonly description: string;
  readonly color: keyof ThemeColors;
  readonly read: (closed: readonly Candle[], intervalMs: number) => Reading[];
}

export const STUDIES: readonly Study[] = [
  {
    id: 'vwap',
    label: 'VWAP',
    description: 'Volume-weighted average of the loaded candles. Below 1d, it starts again at 00:00 UTC.',
    color: 'warning',
    read: (closed, intervalMs) => vwap(closed, intervalMs < DAY_MS ? DAY_MS : Infinity),
  },
  {
    id: 'ma20',
    label: 'MA 20',
    description: 'Average of the last 20 closes',
    color: 'accent',
    read: (closed) => movingAverage(closed, 20),
  },
];

/** The readings of the studies that are on, by id. */
export type Readings = ReadonlyMap<string, readonly Reading[]>;

export function readStudies(ids: readonly string[], closed: readonly Candle[], intervalMs: number): Readings {
  return new Map(
    STUDIES.filter(({ id }) => ids.includes(id)).map(({ id, read }) => [id, read(closed, intervalMs)]),
  );
}

export function sameItems<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
