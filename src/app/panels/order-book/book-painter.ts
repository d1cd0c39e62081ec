import type { Side } from '../../../domain/market-data';
import type { Surface } from '../../shared/canvas/surface';
import { padding } from '../../shared/format/format';
import type { ThemeColors } from '../../shared/theme/theme';
import type { BookRow, BookView } from './book-view';
import { FigureColumn } from './figure-column';
import { Glyphs } from './glyphs';
import { baselineIn, COLUMNS, LEVEL_FONT, PAD, SPREAD_HEIGHT } from './metrics';
import { SpreadLine } from './spread-line';

const GUTTER = 4;
const FLASH_MARK = 2;
const FLASH_WIDTH = 64;
/** An opacity, as the last two digits of a colour. */
const TINT = '22';

export interface BookPicture {
  readonly view: BookView;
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
    const { view, rowHeight, colors, own, flashes } = picture;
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
      drawFlashes(surface, halves[side], flashes[side], colors.text);
      drawOwnMarks(surface, halves[side], own[side], colors.accent);
    }
    this.drawFigures(surface, picture, Object.values(halves));
    this.spread.draw(surface, middle, picture);
  }

  private drawFigures(surface: Surface, { view, colors }: BookPicture, halves: readonly Half[]): void {
    const { ratio } = surface;
    if (this.traced?.ratio !== ratio) this.traced = { ratio, glyphs: Glyphs.of(LEVEL_FONT, ratio) };
    const inner = surface.width - 2 * PAD;
    const inks = { price: undefined, size: colors.text, total: colors.textSoft };
    for (const name of ['price', 'size', 'total'] as const) {
      const [from, to] = COLUMNS[name];
      const places = name === 'price' ? view.pricePlaces : view.sizePlaces;
      const figures = halves.flatMap(({ color, rows, rowHeight, top }) =>
        rows.map((row, index) => ({
          value: row[name],
          zeros: padding(row[name], places),
          color: inks[name] ?? color,
          baseline: top(index) + baselineIn(rowHeight),
        })),
      );
      const place = { right: PAD + to * inner, room: (to - from) * inner - GUTTER };
      this.columns[name].draw(
        surface,
        { ...place, zerosColor: colors.textMuted, figures },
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
  { context, width }: Surface,
  { color, rowHeight, top }: Half,
  flashes: readonly number[],
  light: string,
): void {
  const sizeEnd = Math.round(PAD + COLUMNS.size[1] * (width - 2 * PAD)) + GUTTER;
  const fill = (style: string, left: number, length: number): void => {
    context.fillStyle = style;
    flashes.forEach((strength, index) => {
      if (strength === 0) return;
      context.globalAlpha = strength;
      context.fillRect(left, top(index), length, rowHeight - 1);
    });
  };
  fill(color, 0, FLASH_MARK);
  fill(light + TINT, sizeEnd - FLASH_WIDTH, FLASH_WIDTH);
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
