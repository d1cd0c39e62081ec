import type { Surface } from '../../shared/canvas/surface';
import type { Glyph, Glyphs } from './glyphs';
import { LEVEL_FONT } from './metrics';

interface FigureText {
  readonly value: string;
  /** What pads it so that points line up. */
  readonly zeros: string;
  readonly color: string;
  readonly baseline: number;
}

export interface Column {
  readonly right: number;
  readonly room: number;
  readonly zerosColor: string;
  readonly figures: readonly FigureText[];
}

const DIGIT = '0'.charCodeAt(0);

/**
 * Draws right-aligned figures. `fillText` shapes each new string afresh, which in a fast market costs more
 * than all the rest of a paint. So their glyphs are copied to a narrow sheet, and that is drawn in one step.
 */
export class FigureColumn {
  private sheet?: { context: OffscreenCanvasRenderingContext2D | null; image: ImageData };

  /** A figure too long for its room is narrowed, never cut. Without `glyphs`, all are written as text. */
  draw(surface: Surface, column: Column, glyphs: Glyphs | undefined): void {
    if (!glyphs) {
      for (const figure of column.figures) write(surface, column, figure);
      return;
    }
    const { context, ratio, height } = surface;
    const zeroGlyphs = glyphs.in(column.zerosColor);
    const digit = zeroGlyphs(DIGIT).advance;
    let widest = 0;
    const fitting: FigureText[] = [];
    for (const figure of column.figures) {
      const length = advanceOf(figure.value, zeroGlyphs) + advanceOf(figure.zeros, zeroGlyphs);
      if (length > column.room * ratio) {
        write(surface, column, figure);
      } else {
        fitting.push(figure);
        widest = Math.max(widest, length);
      }
    }
    if (fitting.length === 0) return;

    // A character's ink may stand a little outside its place, so there is half a digit to spare each side.
    const margin = digit >> 1;
    const width = widest + 2 * margin;
    const { context: sheet, image } = this.sheetOf(width, Math.round(height * ratio));
    const pixels = new Uint32Array(image.data.buffer).fill(0);
    for (const { value, zeros, color, baseline } of fitting) {
      const end = (Math.round(baseline * ratio) + 1) * image.width - margin;
      const start = stamp(pixels, image.width, zeros, zeroGlyphs, end);
      stamp(pixels, image.width, value, glyphs.in(color), start);
    }
    if (!sheet) return;
    sheet.putImageData(image, 0, 0);
    const left = Math.round(column.right * ratio) + margin - image.width;
    context.drawImage(sheet.canvas, left / ratio, 0, image.width / ratio, image.height / ratio);
  }

  /** It only widens, so that a total which keeps crossing a power of ten does not cost a new one each time. */
  private sheetOf(width: number, height: number): NonNullable<typeof this.sheet> {
    if (this.sheet && this.sheet.image.width >= width && this.sheet.image.height === height)
      return this.sheet;
    const context = new OffscreenCanvas(width, height).getContext('2d');
    return (this.sheet = { context, image: new ImageData(width, height) });
  }
}

function advanceOf(text: string, glyphOf: (code: number) => Glyph): number {
  let advance = 0;
  for (let at = 0; at < text.length; at++) advance += glyphOf(text.charCodeAt(at)).advance;
  return advance;
}

/** Writes backwards from the pixel at `end`, which is on the baseline, and gives where the text starts. */
function stamp(
  sheet: Uint32Array,
  stride: number,
  text: string,
  glyphOf: (code: number) => Glyph,
  end: number,
): number {
  let origin = end;
  for (let at = text.length - 1; at >= 0; at--) {
    const { advance, xs, ys, pixels } = glyphOf(text.charCodeAt(at));
    origin -= advance;
    for (let index = 0; index < pixels.length; index++) {
      sheet[origin + (ys[index] as number) * stride + (xs[index] as number)] = pixels[index] as number;
    }
  }
  return origin;
}

function write({ context }: Surface, { right, room, zerosColor }: Column, figure: FigureText): void {
  const { value, zeros, color, baseline } = figure;
  context.font = LEVEL_FONT;
  context.textAlign = 'right';
  context.fillStyle = color;
  if (context.measureText(value + zeros).width > room) {
    context.fillText(value + zeros, right, baseline, room);
    return;
  }
  context.fillText(value, right - context.measureText(zeros).width, baseline);
  context.fillStyle = zerosColor;
  context.fillText(zeros, right, baseline);
}
