import type { Type } from '@angular/core';
import { OrderBook } from '../../panels/order-book/order-book';

export interface PanelKind {
  /** Saved in layouts, so it must never change. */
  readonly kind: string;
  /** The tab's label and the landmark's name. */
  readonly title: string;
  readonly load: () => Promise<Type<unknown>>;
  /** Whether the component has a `market` input. */
  readonly perMarket: boolean;
  /** Created once the page is idle, even behind another tab, because it gathers history. */
  readonly warm?: true;
}

/** Every panel that a layout can hold. Each but the book is fetched when it is first shown. */
export const PANEL_KINDS: readonly PanelKind[] = [
  {
    kind: 'book',
    title: 'Order book',
    load: () => Promise.resolve(OrderBook),
    perMarket: true,
  },
  {
    kind: 'ladder',
    title: 'Ladder',
    load: async () => (await import('../../panels/ladder/ladder')).Ladder,
    perMarket: true,
  },
  {
    kind: 'trades',
    title: 'Trades',
    load: async () => (await import('../../panels/trades/trades')).Trades,
    perMarket: true,
  },
  {
    kind: 'ticket',
    title: 'Order ticket',
    load: async () => (await import('../../panels/ticket/ticket')).Ticket,
    perMarket: true,
  },
  {
    kind: 'orders',
    title: 'Orders',
    load: async () => (await import('../../panels/orders/orders')).Orders,
    perMarket: false,
  },
  {
    kind: 'watchlist',
    title: 'Watchlist',
    load: async () => (await import('../../panels/watchlist/watchlist')).Watchlist,
    perMarket: true,
  },
  {
    kind: 'positions',
    title: 'Positions',
    load: async () => (await import('../../panels/positions/positions')).Positions,
    perMarket: false,
  },
  {
    kind: 'chart',
    title: 'Chart',
    load: async () => (await import('../../panels/chart/chart')).Chart,
    perMarket: true,
  },
  {
    kind: 'depth',
    title: 'Depth',
    load: async () => (await import('../../panels/depth/depth')).Depth,
    perMarket: true,
  },
  {
    kind: 'heatmap',
    title: 'Heatmap',
    load: async () => (await import('../../panels/heatmap/heatmap')).Heatmap,
    perMarket: true,
    warm: true,
  },
  {
    kind: 'footprint',
    title: 'Footprint',
    load: async () => (await import('../../panels/footprint/footprint')).Footprint,
    perMarket: true,
  },
  {
    kind: 'history',
    title: 'History',
    load: async () => (await import('../../panels/history/history')).History,
    perMarket: false,
  },
  {
    kind: 'results',
    title: 'Results',
    load: async () => (await import('../../panels/results/results')).Results,
    perMarket: false,
  },
  {
    kind: 'diagnostics',
    title: 'Diagnostics',
    load: async () => (await import('../../panels/diagnostics/diagnostics')).Diagnostics,
    perMarket: false,
  },
];
