import { Observable } from 'rxjs';

/** A canvas that is ready to draw on: cleared, and scaled so that its units are CSS pixels. */
export interface Surface {
  readonly context: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
  /** Device pixels per CSS pixel. */
  readonly ratio: number;
}

export type Painter = (surface: Surface) => void;

export type SurfaceSize = Omit<Surface, 'context'>;

export const NO_SIZE: SurfaceSize = { width: 0, height: 0, ratio: 1 };

/** An element's size, again whenever it changes or the window moves to a screen of another density. */
export function sizesOf(element: Element): Observable<SurfaceSize> {
  return new Observable((subscriber) => {
    const observer = new ResizeObserver(([entry]) => {
      const { width = 0, height = 0 } = entry?.contentRect ?? {};
      subscriber.next({ width, height, ratio: devicePixelRatio });
    });
    let density: MediaQueryList;
    // The query names one density, so each change needs a new query. Observing anew reports the size again.
    const watch = (): void => {
      density = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
      density.addEventListener('change', watch, { once: true });
      observer.disconnect();
      observer.observe(element);
    };
    watch();
    return () => {
      observer.disconnect();
      density.removeEventListener('change', watch);
    };
  });
}

export function paintCanvas(
  canvas: HTMLCanvasElement | OffscreenCanvas,
  size: SurfaceSize,
  painter: Painter,
): void {
  // The two kinds of context draw alike.
  const context = canvas.getContext('2d') as CanvasRenderingContext2D | null;
  if (!context) return;
  const width = Math.round(size.width * size.ratio);
  const height = Math.round(size.height * size.ratio);
  // Setting a dimension reallocates the bitmap, even when the value is the same.
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  context.clearRect(0, 0, width, height);
  context.save();
  context.scale(size.ratio, size.ratio);
  painter({ ...size, context });
  context.restore();
}

/** The nearest position at which a line one CSS pixel wide has sharp edges. */
export function crisp(position: number, ratio: number): number {
  return Math.round((position - 0.5) * ratio) / ratio + 0.5;
}

/** The `--font` and `--text-small` tokens, which a canvas cannot read for itself. */
export const CANVAS_FONT_FAMILY = "'Inter Variable', system-ui, sans-serif";
export const CANVAS_FONT = `11px ${CANVAS_FONT_FAMILY}`;
