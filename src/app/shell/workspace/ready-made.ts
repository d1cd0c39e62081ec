import { bringToFront, groupsOf, type LayoutArea, sameArea, tidy } from './area';
import type { Layout } from './layout';

/** Below this, four columns are too narrow for long prices. */
export const COMPACT_SCREEN = '(width < 1240px)';

export type ScreenSize = 'wide' | 'compact';

/** The same panels in an arrangement for each size of screen. */
export interface ReadyMade extends Readonly<Record<ScreenSize, LayoutArea>> {
  readonly name: string;
  readonly purpose: string;
}

const group = (share: number, ...tabs: [string, ...string[]]): LayoutArea => ({
  share,
  tabs,
  front: tabs[0],
});
const row = (share: number, ...children: LayoutArea[]): LayoutArea =>
  tidy({ share, direction: 'row', children });
const column = (share: number, ...children: LayoutArea[]): LayoutArea =>
  tidy({ share, direction: 'column', children });

const PLOTS = ['chart', 'heatmap', 'depth', 'footprint'] as const;
const ORDERS = ['orders', 'history', 'results'] as const;
const TAPE = ['trades', 'watchlist'] as const;

// Shares are pixels on a screen 768 high, and 1366 or 1024 wide.

export const DEFAULT_LAYOUT: ReadyMade = {
  name: 'Default',
  purpose: 'A little of everything',
  // The book is tall enough for ten levels a side at 720, and Positions for four rows at 768.
  wide: row(
    1,
    column(
      796,
      row(462, group(456, ...PLOTS), group(340, 'ladder')),
      row(238, group(286, ...TAPE), group(510, 'positions')),
    ),
    column(570, row(522, group(284, 'book'), group(286, 'ticket')), group(178, ...ORDERS)),
  ),
  compact: column(
    1,
    row(
      470,
      column(404, group(310, ...PLOTS), group(160, ...TAPE)),
      group(330, 'book', 'ladder'),
      group(290, 'ticket'),
    ),
    row(230, group(500, ...ORDERS), group(524, 'positions')),
  ),
};

export const READY_MADE: readonly ReadyMade[] = [
  {
    name: 'Scalping',
    purpose: 'A tall ladder beside the tape',
    wide: row(
      1,
      column(
        676,
        row(320, group(406, 'chart', 'heatmap'), group(270, 'trades')),
        group(230, 'positions'),
        group(150, ...ORDERS),
      ),
      group(400, 'ladder'),
      column(290, group(490, 'ticket', 'book'), group(210, 'watchlist')),
    ),
    compact: row(
      1,
      column(
        654,
        row(
          470,
          column(364, group(270, 'chart', 'heatmap'), group(200, 'trades', 'book', 'watchlist')),
          group(290, 'ticket'),
        ),
        group(230, 'positions', ...ORDERS),
      ),
      group(370, 'ladder'),
    ),
  },
  {
    name: 'Order flow',
    purpose: 'Heatmap, footprint and tape',
    wide: row(
      1,
      column(
        740,
        group(400, 'heatmap', 'depth'),
        row(300, group(470, 'footprint', 'chart'), group(270, 'trades')),
      ),
      column(
        626,
        row(470, group(340, 'ladder', 'book'), group(286, 'ticket')),
        group(230, 'positions', ...ORDERS),
      ),
    ),
    compact: column(
      1,
      row(
        470,
        group(414, 'heatmap', 'footprint', 'depth', 'chart'),
        group(324, 'ladder', 'book'),
        group(286, 'ticket'),
      ),
      row(230, group(414, 'trades'), group(610, 'positions', ...ORDERS)),
    ),
  },
  {
    name: 'Charting',
    purpose: 'A large chart and the watchlist',
    wide: row(
      1,
      column(1066, group(470, ...PLOTS), row(230, group(536, ...ORDERS), group(530, 'positions'))),
      column(300, group(490, 'ticket', 'book'), group(210, 'watchlist', 'trades')),
    ),
    compact: row(
      1,
      column(724, group(470, ...PLOTS), group(230, 'positions', ...ORDERS)),
      column(300, group(490, 'ticket', 'book'), group(210, 'watchlist', 'trades')),
    ),
  },
];

export function layoutOf({ wide }: ReadyMade): Layout {
  return {
    root: wide,
    panels: groupsOf(wide).flatMap(({ tabs }) => tabs.map((kind) => ({ id: kind, kind }))),
  };
}

/** A ready-made arrangement follows the size of the screen, until its user changes it. */
export function fitTo(screen: ScreenSize, root: LayoutArea): LayoutArea {
  const other = screen === 'wide' ? 'compact' : 'wide';
  const made = [DEFAULT_LAYOUT, ...READY_MADE].find((each) => sameArea(each[other], root));
  const chosen = groupsOf(root).flatMap(({ tabs, front }) => (front === tabs[0] ? [] : front));
  return made ? chosen.reduce(bringToFront, made[screen]) : root;
}
