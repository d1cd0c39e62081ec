import type { Side } from '../../../domain/market-data';
import type { Surface } from '../../shared/canvas/surface';
import type { ThemeColors } from '../../shared/theme/theme';
import type { BookColumn, BookColumns } from './book-columns';
import type { BookRow, BookView } from './book-view';
import { FigureColumn } from './figure-column';
import { Glyphs } from './glyphs';
import { baselineIn, GUTTER, LEVEL_FONT, SPREAD_HEIGHT } from './metrics';
import { SpreadLine } from './spread-line';

const FLASH_MARK = 2;
const WIDEST_FLASH = 104;
/** An opacity, as the last two digits of a colour. */
const TINT = '22';

export interface BookPicture {
  readonly view: BookView;
  readonly columns: BookColumns;
  readonly rowHeight: number;
  readonly tickPlaces: number;
  /** The prices at which the user has orders. */
  readonly own: Readonly<Record<'bids' | 'asks', ReadonlyMap<string, unknown>>>;
  /** By row, from 0 to 1. */
  readonly flashes: Readonly<Record<'bids' | 'asks', readonly number[]>>;
  readonly colors: ThemeColors;
}

/** One side, placed. */
interface Half {
  readonly color: string;
  /** Best first. */
  readonly rows: readonly BookRow[];
  readonly rowHeight: number;
  /** Where a row's top edge is. */
  readonly top: (index: number) => number;
}

/** Draws asks over bids, with the spread between their best prices. Make a new one when a font has loaded. */
export class BookPainter {
  private readonly columns = {
    price: new FigureColumn(),
    size: new FigureColumn(),
    total: new FigureColumn(),
  };
  private readonly spread = new SpreadLine();
  private traced?: { readonly ratio: number; readonly glyphs: Glyphs | undefined };

  draw(surface: Surface, picture: BookPicture): void {
    const { view, columns, rowHeight, colors, own, flashes } = picture;
    const middle = Math.round((surface.height - SPREAD_HEIGHT) / 2);
    const half = (side: Side, rows: readonly BookRow[], top: Half['top']): Half => ({
      color: colors[side],
      rows,
      rowHeight,
      top,
    });
    const halves = {
      bids: half('buy', view.bids, (index) => middle + SPREAD_HEIGHT + index * rowHeight),
      asks: half('sell', view.asks, (index) => middle - (index + 1) * rowHeight),
    };
    for (const side of ['bids', 'asks'] as const) {
      drawBars(surface, halves[side]);
      drawFlashes(surface, halves[side], flashes[side], columns[1], colors.text);
      drawOwnMarks(surface, halves[side], own[side], colors.accent);
    }
    this.drawFigures(surface, picture, Object.values(halves));
    this.spread.draw(surface, middle, picture);
  }

  private drawFigures(surface: Surface, { columns, colors }: BookPicture, halves: readonly Half[]): void {
    const { ratio } = surface;
    if (this.traced?.ratio !== ratio) this.traced = { ratio, glyphs: Glyphs.of(LEVEL_FONT, ratio) };
    const inks = { price: undefined, size: colors.text, total: colors.textSoft };
    for (const { name, right, width, write } of columns) {
      const figures = halves.flatMap(({ color, rows, rowHeight, top }) =>
        rows.map((row, index) => {
          const { text, zeros } = write(row[name]);
          return {
            value: text,
            zeros,
            color: inks[name] ?? color,
            baseline: top(index) + baselineIn(rowHeight),
          };
        }),
      );
      this.columns[name].draw(
        surface,
        { right, room: width, zerosColor: colors.textMuted, figures },
        this.traced.glyphs,
      );
    }
  }
}

function drawBars({ context, width }: Surface, { color, rows, rowHeight, top }: Half): void {
  context.fillStyle = color + TINT;
  rows.forEach(({ depth }, index) => {
    const length = Math.round(depth * width);
    context.fillRect(width - length, top(index), length, rowHeight - 1);
  });
}

/** A mark at the edge that bars start furthest from, and a colourless light behind the size that changed. */
function drawFlashes(
  { context }: Surface,
  { color, rowHeight, top }: Half,
  flashes: readonly number[],
  size: BookColumn,
  light: string,
): void {
  const fill = (style: string, left: number, length: number): void => {
    context.fillStyle = style;
    flashes.forEach((strength, index) => {
      if (strength === 0) return;
      context.globalAlpha = strength;
      context.fillRect(left, top(index), length, rowHeight - 1);
    });
  };
  fill(color, 0, FLASH_MARK);
  const length = Math.min(size.width, WIDEST_FLASH);
  fill(light + TINT, size.right + GUTTER / 2 - length, length);
  context.globalAlpha = 1;
}

/** A pointer at the row's edge: a shape, so that it does not depend on colour. */
function drawOwnMarks(
  { context, width }: Surface,
  { rows, rowHeight, top }: Half,
  own: ReadonlyMap<string, unknown>,
  color: string,
): void {
  rows.forEach(({ price }, index) => {
    if (!own.has(price)) return;
    context.fillStyle = color + TINT;
    context.fillRect(0, top(index), width, rowHeight);
    context.fillStyle = color;
    context.beginPath();
    context.moveTo(3, top(index) + rowHeight * 0.25);
    context.lineTo(10, top(index) + rowHeight * 0.5);
    context.lineTo(3, top(index) + rowHeight * 0.75);
    context.fill();
  });
}
