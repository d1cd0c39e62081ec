/** A character's inked pixels. Positions are in device pixels, from its left edge and its baseline. */
export interface Glyph {
  readonly advance: number;
  readonly xs: Int16Array;
  readonly ys: Int16Array;
  readonly pixels: Uint32Array;
}

/** How far ink can reach from a character's origin, in CSS pixels. */
const REACH = 16;

/** The characters of one font at one screen density, each drawn by the browser once and kept as pixels. */
export class Glyphs {
  private readonly byColor = new Map<string, (Glyph | undefined)[]>();

  private constructor(
    private readonly context: OffscreenCanvasRenderingContext2D,
    private readonly reach: number,
    readonly ratio: number,
  ) {}

  /** Undefined where a canvas cannot be read back, as some browsers prevent to stop fingerprinting. */
  static of(font: string, ratio: number): Glyphs | undefined {
    const reach = Math.ceil(REACH * ratio);
    const context = new OffscreenCanvas(2 * reach, 2 * reach).getContext('2d', { willReadFrequently: true });
    if (!context || !readsTrue(context)) return undefined;
    context.setTransform(ratio, 0, 0, ratio, reach, reach);
    context.font = font;
    return new Glyphs(context, reach, ratio);
  }

  /** Gives the glyph for each character code. */
  in(color: string): (code: number) => Glyph {
    const known = this.byColor.get(color) ?? [];
    this.byColor.set(color, known);
    return (code) => (known[code] ??= this.trace(String.fromCharCode(code), color));
  }

  private trace(character: string, color: string): Glyph {
    const { context, reach } = this;
    const side = 2 * reach;
    context.clearRect(-side, -side, 2 * side, 2 * side);
    context.fillStyle = color;
    context.fillText(character, 0, 0);
    const { data } = context.getImageData(0, 0, side, side);
    const all = new Uint32Array(data.buffer);
    const inked = [...all.keys()].filter((index) => data[4 * index + 3] !== 0);
    return {
      advance: Math.round(context.measureText(character).width * this.ratio),
      xs: Int16Array.from(inked, (index) => (index % side) - reach),
      ys: Int16Array.from(inked, (index) => Math.floor(index / side) - reach),
      pixels: Uint32Array.from(inked, (index) => all[index] as number),
    };
  }
}

function readsTrue(context: OffscreenCanvasRenderingContext2D): boolean {
  const { width, height } = context.canvas;
  const color = [10, 120, 230, 255];
  context.fillStyle = `rgb(${color.slice(0, 3).join()})`;
  context.fillRect(0, 0, width, height);
  return context.getImageData(0, 0, width, height).data.every((value, index) => value === color[index % 4]);
}
