import { COLUMNS, type LadderColumn } from './cells';

/** The pixels that each column needs for the longest figure it can hold. The price's depend on the market. */
const LEAST = { orders: 62, bid: 48, ask: 48, volume: 45, profit: 50 };
/** Each column's part of the pixels that are left over. */
const SHARES = { orders: 4, bid: 2, price: 1, ask: 2, volume: 1, profit: 1 };
/** In a very wide panel the columns stay together, within reach of the price. */
const MOST_SPARE = 440;
const GIVEN_UP: readonly LadderColumn[] = ['volume', 'profit'];
const DIGIT_WIDTH = 7.2;
const LEAST_PRICE_CHARACTERS = 7;

/** The columns that are shown, from left to right, with their widths. */
export type ColumnWidths = ReadonlyMap<LadderColumn, number>;

/**
 * Gives up whole columns until the rest fit, and after that narrows Orders. Nothing depends on orders or a
 * position, so a fill never moves a cell from under the pointer.
 */
export function fitColumns(width: number, priceCharacters: number): ColumnWidths {
  const least = { ...LEAST, price: Math.max(LEAST_PRICE_CHARACTERS, priceCharacters) * DIGIT_WIDTH + 8 };
  const total = (columns: readonly LadderColumn[], of: typeof least): number =>
    columns.reduce((sum, column) => sum + of[column], 0);
  const shown = GIVEN_UP.reduce<readonly LadderColumn[]>(
    (columns, next) => (total(columns, least) > width ? columns.filter((one) => one !== next) : columns),
    COLUMNS,
  );
  const spare = Math.min(MOST_SPARE, width - total(shown, least));
  const shareOf = (column: LadderColumn): number =>
    spare >= 0 ? SHARES[column] / total(shown, SHARES) : Number(column === 'orders');
  return new Map(shown.map((column) => [column, Math.max(0, least[column] + spare * shareOf(column))]));
}
