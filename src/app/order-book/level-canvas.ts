import { afterRenderEffect, computed, Directive, DOCUMENT, ElementRef, inject, input } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { fromEvent, interval, map, switchMap, take } from 'rxjs';
import type { Side } from '../../domain/market-data';
import { paintCanvas, sizesOf, type SurfaceSize } from '../canvas/surface';
import { Theme } from '../theme/theme';
import type { BookView } from './book-view';
import { drawLevels, useLevelFont } from './draw-levels';
import { FLASH_MS, Flashes } from './flashes';

/** While no new rows come, a flash fades in steps this long. */
const FADE_STEP_MS = 120;

/** Draws one side of the book. It draws in the render that brought the rows, not a frame after it. */
@Directive({ selector: 'canvas[tbLevelCanvas]', host: { 'aria-hidden': 'true' } })
export class LevelCanvas {
  readonly side = input.required<Side>();
  readonly view = input.required<BookView>();
  readonly rowHeight = input.required<number>();
  readonly own = input.required<ReadonlyMap<string, unknown>>();

  private readonly canvas = inject<ElementRef<HTMLCanvasElement>>(ElementRef).nativeElement;
  private readonly theme = inject(Theme);
  private readonly flashes = new Flashes();
  private readonly size = toSignal(sizesOf(this.canvas));
  private readonly rows = computed(() => (this.side() === 'buy' ? this.view().bids : this.view().asks));
  private readonly fontLoaded = toSignal(fromEvent(inject(DOCUMENT).fonts, 'loadingdone'));
  private readonly faded = toSignal(
    toObservable(this.rows).pipe(
      switchMap((rows) =>
        interval(FADE_STEP_MS).pipe(
          take(Math.ceil(FLASH_MS / FADE_STEP_MS)),
          map((step) => ({ rows, step })),
        ),
      ),
    ),
  );

  constructor() {
    afterRenderEffect(() => {
      this.fontLoaded();
      this.faded();
      // The first report of a size comes too late for the first frame.
      const size = this.size() ?? this.measure();
      if (size.width > 0) this.draw(size);
    });
  }

  private measure(): SurfaceSize {
    return { width: this.canvas.clientWidth, height: this.canvas.clientHeight, ratio: devicePixelRatio };
  }

  private draw(size: SurfaceSize): void {
    const rows = this.rows();
    const { pricePlaces, sizePlaces } = this.view();
    // What is set during a paint is undone after it.
    useLevelFont(this.canvas.getContext('2d'));
    paintCanvas(this.canvas, size, (surface) =>
      drawLevels(surface, {
        side: this.side(),
        rows,
        rowHeight: this.rowHeight(),
        pricePlaces,
        sizePlaces,
        own: this.own(),
        flashes: this.theme.reducedMotion() ? [] : this.flashes.advance(rows, performance.now()),
        colors: this.theme.colors(),
      }),
    );
  }
}
