import { type LayoutArea, groupsOf } from './area';
import { type Layout, reconcile } from './layout';

const group = (share: number, ...tabs: [string, ...string[]]): LayoutArea => ({
  share,
  tabs,
  front: tabs[0],
});
const row = (share: number, ...children: LayoutArea[]): LayoutArea => ({ share, direction: 'row', children });
const column = (share: number, ...children: LayoutArea[]): LayoutArea => ({
  share,
  direction: 'column',
  children,
});

/** Shares are pixels on a 1440 by 900 screen. The book's row is tall enough for ten levels a side at 720. */
const ROOT = row(
  1,
  column(
    1140,
    row(615, group(500, 'chart', 'heatmap', 'depth', 'footprint'), group(355, 'ladder'), group(285, 'book')),
    row(235, group(660, 'orders', 'history', 'results'), group(480, 'positions')),
  ),
  column(300, group(530, 'ticket'), group(320, 'trades', 'watchlist')),
);

export function defaultLayout(): Layout {
  const panels = groupsOf(ROOT).flatMap(({ tabs }) => tabs.map((kind) => ({ id: kind, kind })));
  return reconcile({ root: ROOT, panels });
}
