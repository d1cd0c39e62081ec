import { heatOf } from './heat-grid';
import type { HeatScene } from './heat-scene';
import { SHADES } from './ramp';

/** Rows are added in steps of this, so that a zoom seldom needs a new bitmap. */
const ROW_STEP = 64;

/** Paints the heat a pixel per band and stretches it, which costs far less than a rectangle per cell. */
export class HeatRaster {
  private readonly canvas = new OffscreenCanvas(1, 1);
  private image = new ImageData(1, 1);

  /** What was not watched stays transparent. */
  draw(context: CanvasRenderingContext2D, { grid, contrast, scale }: HeatScene, shades: Uint32Array): void {
    const { width } = scale.area;
    const { strips, top, count, bands, sizeIn } = grid;
    const pixels = this.blank(width, count);
    for (const { left, right, column } of strips) {
      for (let row = 0; row < count; row++) {
        const size = sizeIn(column, top - row);
        if (Number.isNaN(size)) continue;
        const shade = shades[Math.round(heatOf(size, contrast) * (SHADES - 1))] as number;
        for (let x = left; x < right; x++) pixels[row * width + x] = shade;
      }
    }
    this.canvas.getContext('2d')?.putImageData(this.image, 0, 0);
    const y = scale.y(bands.floorOf(top + 1));
    const height = scale.y(bands.floorOf(top + 1 - count)) - y;
    context.imageSmoothingEnabled = false;
    context.drawImage(this.canvas, 0, 0, width, count, 0, y, width, height);
  }

  private blank(width: number, rows: number): Uint32Array {
    if (this.image.width !== width || this.image.height < rows) {
      this.image = new ImageData(width, Math.ceil(rows / ROW_STEP) * ROW_STEP);
      this.canvas.width = width;
      this.canvas.height = this.image.height;
    }
    return new Uint32Array(this.image.data.buffer).fill(0);
  }
}
