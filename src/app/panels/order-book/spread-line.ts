import { paintCanvas, type Surface } from '../../shared/canvas/surface';
import { padding } from '../../shared/format/format';
import type { ThemeColors } from '../../shared/theme/theme';
import type { BookView, Spread } from './book-view';
import { baselineIn, COLUMNS, LEVEL_FONT, MID_FONT, PAD, SPREAD_HEIGHT } from './metrics';

const GAP = 8;

interface Words {
  readonly text: string;
  readonly color: string;
}

interface SpreadPicture {
  readonly view: Pick<BookView, 'spread'>;
  readonly tickPlaces: number;
  readonly colors: ThemeColors;
}

/** The line between the two sides. It is kept as a picture, and written again only when it changes. */
export class SpreadLine {
  private readonly canvas = new OffscreenCanvas(0, 0);
  private written: readonly unknown[] = [];

  draw({ context, width, ratio }: Surface, top: number, picture: SpreadPicture): void {
    const {
      view: { spread },
      tickPlaces,
      colors,
    } = picture;
    if (!spread) return;
    const wanted = [spread.mid, spread.width, tickPlaces, colors, width, ratio];
    if (wanted.some((value, index) => value !== this.written[index])) {
      const size = { width, height: SPREAD_HEIGHT, ratio };
      paintCanvas(this.canvas, size, (line) => writeSpread(line, spread, picture));
      this.written = wanted;
    }
    const { canvas } = this;
    context.drawImage(
      canvas,
      0,
      Math.round(top * ratio) / ratio,
      canvas.width / ratio,
      canvas.height / ratio,
    );
  }
}

/** Short of room, it leaves out the basis points and then narrows the rest. */
function writeSpread(
  { context, width }: Surface,
  spread: Spread,
  { tickPlaces, colors }: SpreadPicture,
): void {
  const muted = (text: string): Words => ({ text, color: colors.textMuted });
  const figure = (text: string, places: number): Words[] => [
    { text, color: colors.text },
    muted(padding(text, places)),
  ];
  const widthOf = (line: readonly Words[]): number =>
    line.reduce((sum, { text }) => sum + context.measureText(text).width, 0);
  const write = (line: readonly Words[], left: number): void => {
    let x = left;
    for (const words of line) {
      context.fillStyle = words.color;
      context.fillText(words.text, x, baselineIn(SPREAD_HEIGHT) + 1);
      x += widthOf([words]);
    }
  };

  const label = [muted('Mid')];
  const mid = figure(spread.mid, tickPlaces + 1);
  const brief = [muted('Spread '), ...figure(spread.width, tickPlaces)];
  const full = [...brief, muted(` (${spread.bps} bps)`)];
  context.font = LEVEL_FONT;
  const [labelWidth, briefWidth, fullWidth] = [widthOf(label), widthOf(brief), widthOf(full)];

  context.font = MID_FONT;
  const inner = width - 2 * PAD;
  const midWidth = widthOf(mid);
  const midEnd = Math.max(COLUMNS.price[1] * inner, labelWidth + GAP + midWidth);
  const [right, rightWidth] = midEnd + GAP + fullWidth <= inner ? [full, fullWidth] : [brief, briefWidth];
  const needed = Math.max(inner, midEnd + GAP + rightWidth);
  context.translate(PAD, 0);
  context.scale(inner / needed, 1);
  write(mid, midEnd - midWidth);
  context.font = LEVEL_FONT;
  write(label, 0);
  write(right, needed - rightWidth);
}
