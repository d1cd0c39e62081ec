import {
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  input,
  viewChild,
  type Signal,
} from '@angular/core';
import { takeUntilDestroyed, toObservable, toSignal } from '@angular/core/rxjs-interop';
import { animationFrames, audit, filter } from 'rxjs';
import { NO_SIZE, paintCanvas, sizesOf, type Painter, type SurfaceSize } from './surface';

/**
 * A canvas that fills its host and is as sharp as the screen. To redraw, give it a new `painter`.
 * However often that happens it draws once a frame, and not at all while it is hidden.
 */
@Component({
  selector: 'tb-canvas-surface',
  template: '<canvas #canvas aria-hidden="true"></canvas>',
  styles: `
    :host {
      position: relative;
      display: block;
    }
    canvas {
      position: absolute;
      inset: 0;
      width: 100%;
      height: 100%;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CanvasSurface {
  readonly painter = input.required<Painter>();
  readonly visible = input(true);

  /** Zero until it is laid out. */
  readonly size: Signal<SurfaceSize> = toSignal(
    sizesOf(inject<ElementRef<HTMLElement>>(ElementRef).nativeElement),
    { initialValue: NO_SIZE },
  );

  private readonly canvas = viewChild.required<ElementRef<HTMLCanvasElement>>('canvas');
  private readonly wanted = computed(() => {
    const size = this.size();
    return size.width > 0 && size.height > 0 && this.visible() ? { size, painter: this.painter() } : null;
  });

  constructor() {
    toObservable(this.wanted)
      .pipe(
        audit(() => animationFrames()),
        filter((wanted) => wanted !== null),
        takeUntilDestroyed(),
      )
      .subscribe(({ size, painter }) => paintCanvas(this.canvas().nativeElement, size, painter));
  }
}
