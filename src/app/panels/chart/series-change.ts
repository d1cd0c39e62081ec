/** Beyond this many new points it is cheaper to hand the chart all of them. */
const MOST_UPDATES = 20;

/** The chart can cheaply replace its last point and add later ones. Any other change replaces them all. */
export interface SeriesChange<Point> {
  readonly type: 'update' | 'replace';
  readonly points: readonly Point[];
}

export function seriesChange<Point extends { readonly time: number }>(
  before: readonly Point[],
  after: readonly Point[],
  same: (a: Point, b: Point) => boolean = Object.is,
): SeriesChange<Point> {
  const changed = before.findIndex((point, index) => !after[index] || !same(point, after[index]));
  const from = changed < 0 ? before.length : changed;
  const last = before.at(-1);
  const atTheEnd =
    last !== undefined && from >= before.length - 1 && after[before.length - 1]?.time === last.time;
  return atTheEnd && after.length - from <= MOST_UPDATES
    ? { type: 'update', points: after.slice(from) }
    : { type: 'replace', points: after };
}
