import type { Side } from '../../domain/market-data';
import type { Surface } from '../canvas/surface';
import type { ThemeColors } from '../theme/theme';
import { padding } from '../ui/format';
import type { BookRow } from './book-view';

/** Its digits are all one width. */
const FACE = 'Inter Tabular';

/** The `--pad` token, and the edges of `--columns` as shares of the width within it. */
const PAD = 12;
const COLUMNS = { price: [0, 0.3], size: [0.3, 0.65], total: [0.65, 1] } as const;
const GUTTER = 4;
const FLASH_WIDTH = 56;
/** Opacities, as the last two digits of a colour. */
const TINT = '22';
const CLEAR = '00';

export interface LevelsPicture {
  readonly side: Side;
  /** Best first. */
  readonly rows: readonly BookRow[];
  readonly rowHeight: number;
  readonly pricePlaces: number;
  readonly sizePlaces: number;
  /** The prices at which the user has orders. */
  readonly own: ReadonlyMap<string, unknown>;
  /** By row, from 0 to 1. */
  readonly flashes: readonly number[];
  readonly colors: ThemeColors;
}

/** Where a row's top edge is. */
type Tops = (index: number) => number;

/** Draws one side, with its best price at the edge that is next to the spread. */
export function drawLevels(surface: Surface, picture: LevelsPicture): void {
  const { side, rowHeight } = picture;
  const top: Tops = (index) =>
    side === 'buy' ? index * rowHeight : surface.height - (index + 1) * rowHeight;
  drawBars(surface, picture, top);
  drawFlashes(surface, picture, top);
  drawOwnMarks(surface, picture, top);
  drawFigures(surface, picture, top);
}

/** Setting a font makes the browser bring the page's styles up to date, so it is done only when needed. */
export function useLevelFont(context: CanvasRenderingContext2D | null): void {
  if (context && !context.font.includes(FACE)) context.font = `12px '${FACE}', system-ui, sans-serif`;
}

function drawBars({ context, width }: Surface, picture: LevelsPicture, top: Tops): void {
  context.fillStyle = picture.colors[picture.side] + TINT;
  picture.rows.forEach(({ depth }, index) => {
    const length = Math.round(depth * width);
    context.fillRect(width - length, top(index), length, picture.rowHeight - 1);
  });
}

/** A flash comes from the other edge, so that it is never taken for depth. */
function drawFlashes({ context }: Surface, picture: LevelsPicture, top: Tops): void {
  if (!picture.flashes.some((strength) => strength > 0)) return;
  const color = picture.colors[picture.side];
  const glow = context.createLinearGradient(0, 0, FLASH_WIDTH, 0);
  glow.addColorStop(2 / FLASH_WIDTH, color);
  glow.addColorStop(2 / FLASH_WIDTH, color + TINT);
  glow.addColorStop(1, color + CLEAR);
  context.fillStyle = glow;
  picture.flashes.forEach((strength, index) => {
    context.globalAlpha = strength;
    if (strength > 0) context.fillRect(0, top(index), FLASH_WIDTH, picture.rowHeight - 1);
  });
  context.globalAlpha = 1;
}

/** A pointer at the row's edge: a shape, so that it does not depend on colour. */
function drawOwnMarks({ context, width }: Surface, picture: LevelsPicture, top: Tops): void {
  const { rows, rowHeight, own, colors } = picture;
  rows.forEach(({ price }, index) => {
    if (!own.has(price)) return;
    context.fillStyle = colors.accent + TINT;
    context.fillRect(0, top(index), width, rowHeight);
    context.fillStyle = colors.accent;
    context.beginPath();
    context.moveTo(3, top(index) + rowHeight * 0.25);
    context.lineTo(10, top(index) + rowHeight * 0.5);
    context.lineTo(3, top(index) + rowHeight * 0.75);
    context.fill();
  });
}

/** Points line up, padded with dimmed zeros. A figure too long for its cell is narrowed, never cut. */
function drawFigures({ context, width }: Surface, picture: LevelsPicture, top: Tops): void {
  const { side, rows, rowHeight, pricePlaces, sizePlaces, colors } = picture;
  useLevelFont(context);
  context.textAlign = 'right';
  const digit = context.measureText('0').width;
  const point = context.measureText('.').width;
  // Capitals and digits stand about nine pixels tall.
  const baseline = Math.round((rowHeight + 9) / 2) - 1;
  const dimmed: [zeros: string, x: number, y: number][] = [];

  const drawColumn = (column: keyof typeof COLUMNS, places: number, color: string): void => {
    const [from, to] = COLUMNS[column];
    const right = PAD + to * (width - 2 * PAD);
    const room = (to - from) * (width - 2 * PAD) - GUTTER;
    context.fillStyle = color;
    rows.forEach((row, index) => {
      const [value, y] = [row[column], top(index) + baseline];
      const zeros = padding(value, places);
      if ((value.length + zeros.length) * digit > room) {
        context.fillText(value + zeros, right, y, room);
        return;
      }
      context.fillText(value, right - zeros.length * digit + (zeros.startsWith('.') ? digit - point : 0), y);
      if (zeros !== '') dimmed.push([zeros, right, y]);
    });
  };
  drawColumn('price', pricePlaces, colors[side]);
  drawColumn('size', sizePlaces, colors.text);
  drawColumn('total', sizePlaces, colors.textSoft);
  context.fillStyle = colors.textMuted;
  for (const [zeros, x, y] of dimmed) context.fillText(zeros, x, y);
}
