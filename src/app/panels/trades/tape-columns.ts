import { figureWidth, sizeWriter, type WrittenSize } from '../../shared/format/size-column';

/** In pixels, each with the gap before it. The panel's padding is at both ends. */
const PADDING = 24;
const TIME = 62;
const SIDE = 32;
const GAP = 8;
const MARK = 11;
const COUNT = 24;
const COMPACT_SIZE = 46;

export interface TapeLengths {
  /** The whole digits of the longest price and size. */
  readonly priceDigits: number;
  readonly sizeDigits: number;
  readonly pricePlaces: number;
  readonly sizePlaces: number;
  /** Merged rows have a count before their size. */
  readonly merged: boolean;
}

/** Widths in pixels, and 0 for a column that is given up. */
export interface TapeColumns {
  readonly price: number;
  readonly size: number;
  readonly side: number;
  readonly time: number;
  readonly writeSize: (plain: string) => WrittenSize;
}

/** Short of room, sizes are rounded, then the time goes, and then the side. A price is always whole. */
export function tapeColumns(panelWidth: number, lengths: TapeLengths): TapeColumns {
  const inner = panelWidth - PADDING;
  const price = Math.max(Math.round(inner / 4), figureWidth(lengths.priceDigits, lengths.pricePlaces));
  const beforeSize = GAP + MARK + (lengths.merged ? COUNT : 0);
  const spare = inner - price - beforeSize - COMPACT_SIZE;
  const time = spare >= SIDE + TIME ? Math.max(TIME, Math.min(spare - SIDE, Math.round(inner / 5))) : 0;
  const side = spare >= SIDE ? SIDE : 0;
  const size = inner - price - side - time;
  return {
    price,
    size,
    side,
    time,
    writeSize: sizeWriter(lengths.sizeDigits, lengths.sizePlaces, size - beforeSize),
  };
}
