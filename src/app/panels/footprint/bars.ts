import { Dec } from '../../../domain/decimal';
import type { Side, Trade } from '../../../domain/market-data';

/** Volume by the taker's side. */
export type Volumes = Readonly<Record<Side, Dec>>;

export const NO_VOLUME: Volumes = { buy: Dec.ZERO, sell: Dec.ZERO };

/** The trades of one interval, summed exactly. */
export interface Bar {
  readonly time: number;
  readonly open: string;
  readonly close: string;
  /** By price band. */
  readonly rows: ReadonlyMap<number, Volumes>;
  readonly total: Volumes;
  /** Whether some of its trades may be missing. */
  readonly partial: boolean;
}

export function deltaOf({ buy, sell }: Volumes): Dec {
  return buy.minus(sell);
}

/** One bar for each run of trades, oldest first, that fall in the same interval. */
export function barsOf(trades: readonly Trade[], interval: number, step: Dec): Bar[] {
  const runs: { time: number; open: string; close: string; rows: Map<number, Volumes> }[] = [];
  let row = 0;
  for (const { time, price, size, side } of trades) {
    const start = Math.floor(time / interval) * interval;
    let run = runs.at(-1);
    if (run?.close !== price) row = Number(Dec.parse(price).dividedBy(step, 0, 'floor').units);
    if (run?.time !== start) runs.push((run = { time: start, open: price, close: price, rows: new Map() }));
    const volumes = run.rows.get(row) ?? NO_VOLUME;
    run.rows.set(row, { ...volumes, [side]: volumes[side].plus(Dec.parse(size)) });
    run.close = price;
  }
  return runs.map((run) => ({ ...run, total: [...run.rows.values()].reduce(plus), partial: false }));
}

/** One bar for each interval, in order of time. Of two in the same interval, the first given is the earlier. */
export function rollUp(bars: readonly Bar[], interval: number): Bar[] {
  const byTime = new Map<number, Bar>();
  for (const bar of bars) {
    const time = Math.floor(bar.time / interval) * interval;
    const earlier = byTime.get(time);
    byTime.set(time, earlier ? join(earlier, bar) : time === bar.time ? bar : { ...bar, time });
  }
  return [...byTime.values()].sort((a, b) => a.time - b.time);
}

/** The same volume in bands `factor` times as tall. */
export function regroup(rows: Bar['rows'], factor: number): Bar['rows'] {
  const grouped = new Map<number, Volumes>();
  for (const [row, volumes] of rows) addTo(grouped, Math.floor(row / factor), volumes);
  return grouped;
}

function join(earlier: Bar, later: Bar): Bar {
  const rows = new Map(earlier.rows);
  for (const [row, volumes] of later.rows) addTo(rows, row, volumes);
  const partial = earlier.partial || later.partial;
  return { ...earlier, close: later.close, rows, total: plus(earlier.total, later.total), partial };
}

function addTo(rows: Map<number, Volumes>, row: number, volumes: Volumes): void {
  const held = rows.get(row);
  rows.set(row, held ? plus(held, volumes) : volumes);
}

function plus(a: Volumes, b: Volumes): Volumes {
  return { buy: a.buy.plus(b.buy), sell: a.sell.plus(b.sell) };
}
