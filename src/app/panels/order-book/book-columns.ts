import { computed, type Signal } from '@angular/core';
import { formatNumber, padding } from '../../shared/format/format';
import { longestSeen } from '../../shared/format/longest-seen';
import { figureWidth, sizeWriter, type WrittenSize } from '../../shared/format/size-column';
import type { BookView } from './book-view';
import { GUTTER, PAD } from './metrics';

/** Prices take at least this share of a row. */
const PRICE_SHARE = 0.3;
/** A compact size, and the heading "Cumulative", need this many pixels. With less, that column goes. */
const NARROWEST = 64;

export interface BookColumn {
  readonly name: 'price' | 'size' | 'total';
  readonly width: number;
  /** Where its figures end, from the panel's left edge. */
  readonly right: number;
  readonly write: (plain: string) => WrittenSize;
}

export type BookColumns = readonly [price: BookColumn, size: BookColumn, ...total: BookColumn[]];

interface Lengths {
  /** The whole digits of each column's longest figure. */
  readonly digits: Readonly<Record<BookColumn['name'], number>>;
  readonly pricePlaces: number;
  readonly sizePlaces: number;
}

/** A price is always whole. Sizes share what is left, and are rounded if they must be. */
export function bookColumns(panelWidth: number, { digits, pricePlaces, sizePlaces }: Lengths): BookColumns {
  const inner = panelWidth - 2 * PAD;
  const priceWidth = Math.max(Math.round(PRICE_SHARE * inner), figureWidth(digits.price, pricePlaces));
  const left = inner - priceWidth;
  const hasTotal = left >= 2 * NARROWEST;
  const width = Math.floor(hasTotal ? left / 2 : left);
  const sizes = (name: 'size' | 'total', right: number): BookColumn => ({
    name,
    width,
    right,
    write: sizeWriter(digits[name], sizePlaces, width - GUTTER),
  });
  const price: BookColumn = {
    name: 'price',
    width: priceWidth,
    right: PAD + priceWidth,
    write: (plain) => ({ text: formatNumber(plain), zeros: padding(plain, pricePlaces) }),
  };
  return [
    price,
    sizes('size', price.right + width),
    ...(hasTotal ? [sizes('total', price.right + 2 * width)] : []),
  ];
}

/** The columns for a changing book. They are laid out afresh when `key` changes, and otherwise seldom. */
export function columnsFor(
  view: Signal<BookView>,
  panelWidth: Signal<number>,
  key: () => unknown,
): Signal<BookColumns> {
  const rows = computed(() => [...view().bids, ...view().asks]);
  const longest = (name: BookColumn['name']): Signal<number> =>
    longestSeen(key, () => rows().map((row) => row[name]));
  const [price, size, total] = [longest('price'), longest('size'), longest('total')];
  const pricePlaces = computed(() => view().pricePlaces);
  const sizePlaces = computed(() => view().sizePlaces);
  return computed(() =>
    bookColumns(panelWidth(), {
      digits: { price: price(), size: size(), total: total() },
      pricePlaces: pricePlaces(),
      sizePlaces: sizePlaces(),
    }),
  );
}
