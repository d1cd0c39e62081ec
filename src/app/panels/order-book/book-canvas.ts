import {
  afterRenderEffect,
  Directive,
  DOCUMENT,
  ElementRef,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { debounceTime, fromEvent, map, Subject } from 'rxjs';
import { paintCanvas, sizesOf, type SurfaceSize } from '../../shared/canvas/surface';
import { Theme } from '../../shared/theme/theme';
import type { BookColumns } from './book-columns';
import { BookPainter, type BookPicture } from './book-painter';
import type { BookView } from './book-view';
import { Flashes } from './flashes';

/** While no new rows come, a flash fades in steps this long. */
const FADE_STEP_MS = 120;

/**
 * Draws the book, in the render that brought its rows and not a frame after it.
 * `data-seq` is the number of the last update that the picture shows.
 */
@Directive({
  selector: 'canvas[tbBookCanvas]',
  host: { 'aria-hidden': 'true', '[attr.data-seq]': 'seq()' },
})
export class BookCanvas {
  readonly view = input.required<BookView>();
  readonly columns = input.required<BookColumns>();
  readonly seq = input<number>();
  readonly rowHeight = input.required<number>();
  readonly tickPlaces = input.required<number>();
  readonly own = input.required<BookPicture['own']>();

  private readonly canvas = inject<ElementRef<HTMLCanvasElement>>(ElementRef).nativeElement;
  private readonly theme = inject(Theme);
  private readonly flashes = { bids: new Flashes(), asks: new Flashes() };
  private readonly size = toSignal(sizesOf(this.canvas));
  private readonly painter = toSignal(
    fromEvent(inject(DOCUMENT).fonts, 'loadingdone').pipe(map(() => new BookPainter())),
    { initialValue: new BookPainter() },
  );
  private readonly flashing = new Subject<void>();
  private readonly fadeStep = toSignal(
    this.flashing.pipe(
      debounceTime(FADE_STEP_MS),
      map((_, step) => step),
    ),
  );
  /** The moment that the picture shows. It moves on with new rows, and with each step of a fade. */
  private readonly now = linkedSignal({
    source: () => [this.view(), this.fadeStep()],
    computation: () => performance.now(),
  });

  constructor() {
    afterRenderEffect(() => {
      // The first report of a size comes too late for the first frame.
      const size = this.size() ?? this.measure();
      if (size.width > 0 && size.height > 0) this.draw(size);
    });
  }

  private measure(): SurfaceSize {
    return { width: this.canvas.clientWidth, height: this.canvas.clientHeight, ratio: devicePixelRatio };
  }

  private draw(size: SurfaceSize): void {
    const [view, now] = [this.view(), this.now()];
    const flashesOf = (side: 'bids' | 'asks'): number[] =>
      this.theme.reducedMotion() ? [] : this.flashes[side].advance(view[side], now);
    const flashes = { bids: flashesOf('bids'), asks: flashesOf('asks') };
    const [rowHeight, tickPlaces, own] = [this.rowHeight(), this.tickPlaces(), this.own()];
    const picture = {
      view,
      columns: this.columns(),
      rowHeight,
      tickPlaces,
      own,
      flashes,
      colors: this.theme.colors(),
    };
    paintCanvas(this.canvas, size, (surface) => this.painter().draw(surface, picture));
    if ([...flashes.bids, ...flashes.asks].some((strength) => strength > 0)) this.flashing.next();
  }
}
