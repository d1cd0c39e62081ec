import { Dec } from '../../../domain/decimal';
import type { Trade } from '../../../domain/market-data';
import { Bands } from '../../shared/plot/bands';
import { barsOf, deltaOf, regroup, rollUp, type Bar } from './bars';

const INTERVALS = { '5s': 5000, '15s': 15_000, '1m': 60_000, '5m': 300_000 } as const;
export type Interval = keyof typeof INTERVALS;
export const INTERVAL_NAMES = Object.keys(INTERVALS) as readonly Interval[];

/** Each interval keeps this many bars. Past it, the oldest go. */
export const MAX_BARS = 240;
/** A bar holds this many price bands. Past it, all bands become ten times as tall. */
export const MAX_ROWS = 2000;
const ROW_SHARE = 4e-6;

export interface Series {
  /** Oldest first. Intervals without a trade are left out. */
  readonly bars: readonly Bar[];
  /** How many bars have gone, and their delta, so that those that remain keep their place and their sum. */
  readonly dropped: number;
  readonly droppedDelta: Dec;
}

/** A market's trades by time and price. Every interval is kept, so that changing it loses nothing. */
export interface Flow {
  readonly bands: Bands;
  readonly series: Readonly<Record<Interval, Series>>;
}

const NO_SERIES: Series = { bars: [], dropped: 0, droppedDelta: Dec.ZERO };

export function emptyFlow(tickSize: string): Flow {
  return { bands: new Bands(tickSize, 1), series: eachSeries(() => NO_SERIES) };
}

/** Adds trades, oldest first, that came after those held. */
export function addLater(flow: Flow, trades: readonly Trade[]): Flow {
  return add(flow, trades, (held, fresh) => [...held, ...fresh]);
}

/** Adds trades, oldest first, that came before those held. */
export function addEarlier(flow: Flow, trades: readonly Trade[]): Flow {
  return add(flow, trades, (held, fresh) => [...fresh, ...held]);
}

/** As `addLater`, when trades between those held and these were missed. */
export function addAfterGap(flow: Flow, trades: readonly Trade[]): Flow {
  const mark = (bars: readonly Bar[], at: number): Bar[] =>
    bars.map((bar, index) => (index === at ? { ...bar, partial: true } : bar));
  return add(flow, trades, (held, fresh) => [...mark(held, held.length - 1), ...mark(fresh, 0)]);
}

type Order = (held: readonly Bar[], fresh: readonly Bar[]) => Bar[];

function add(flow: Flow, trades: readonly Trade[], order: Order): Flow {
  const [first] = trades;
  if (!first) return flow;
  const { tickSize } = flow.bands;
  const bands =
    flow.series['5s'].bars.length > 0 ? flow.bands : Bands.near(Number(first.price), ROW_SHARE, tickSize);
  const fresh = barsOf(trades, INTERVALS['5s'], Dec.parse(tickSize).times(Dec.of(bands.ticks)));
  const series = eachSeries((name) => {
    const held = flow.series[name];
    const interval = INTERVALS[name];
    return trim({ ...held, bars: rollUp(order(held.bars, rollUp(fresh, interval)), interval) });
  });
  return limitRows({ bands, series });
}

function trim({ bars, dropped, droppedDelta }: Series): Series {
  const gone = bars.slice(0, -MAX_BARS);
  return {
    bars: bars.slice(-MAX_BARS),
    dropped: dropped + gone.length,
    droppedDelta: droppedDelta.plus(Dec.sum(gone.map(({ total }) => deltaOf(total)))),
  };
}

function limitRows(flow: Flow): Flow {
  const { bands, series } = flow;
  if (series['5m'].bars.every(({ rows }) => rows.size <= MAX_ROWS)) return flow;
  return limitRows({
    bands: new Bands(bands.tickSize, bands.ticks * 10),
    series: eachSeries((name) => ({
      ...series[name],
      bars: series[name].bars.map((bar) => ({ ...bar, rows: regroup(bar.rows, 10) })),
    })),
  });
}

function eachSeries(make: (name: Interval) => Series): Flow['series'] {
  return Object.fromEntries(INTERVAL_NAMES.map((name) => [name, make(name)])) as Flow['series'];
}
