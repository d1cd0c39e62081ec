import { paintCanvas, type Surface } from '../../shared/canvas/surface';
import { numberStyle } from '../../shared/format/locale';
import type { ThemeColors } from '../../shared/theme/theme';
import type { BookView } from './book-view';
import { baselineIn, GUTTER, LEVEL_FONT, MID_FONT, PAD, SPREAD_HEIGHT } from './metrics';
import { type SpreadWords, spreadWords, type Words } from './spread-words';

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
    const wanted = [spread.mid, spread.width, tickPlaces, colors, width, ratio, numberStyle()];
    if (wanted.some((value, index) => value !== this.written[index])) {
      const size = { width, height: SPREAD_HEIGHT, ratio };
      paintCanvas(this.canvas, size, (line) =>
        writeSpread(line, spreadWords(spread, tickPlaces, width), colors),
      );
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

function writeSpread(
  { context, width }: Surface,
  { label, mid, spread }: SpreadWords,
  colors: ThemeColors,
): void {
  const write = (line: readonly Words[], left: number): number =>
    line.reduce((x, { text, isMuted }) => {
      context.fillStyle = isMuted ? colors.textMuted : colors.text;
      context.fillText(text, x, baselineIn(SPREAD_HEIGHT) + 1);
      return x + context.measureText(text).width;
    }, left);

  context.font = LEVEL_FONT;
  const labelEnd = write(label, PAD);
  context.font = MID_FONT;
  write(mid, label.length > 0 ? labelEnd + GUTTER / 2 : PAD);
  context.font = LEVEL_FONT;
  write(spread, width - PAD - context.measureText(spread.map(({ text }) => text).join('')).width);
}
