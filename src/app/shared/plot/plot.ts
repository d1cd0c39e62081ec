import {
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { CanvasSurface } from '../canvas/canvas-surface';
import type { Painter } from '../canvas/surface';
import { ARROWS, dragGesture, keyGesture, pinchGesture, wheelGesture } from './gestures';
import { plotArea, PRICE_AXIS_WIDTH } from './scale';
import { clamp, type Gesture, type Point } from './viewport';

/** One line of the readout. */
export interface ReadoutLine {
  readonly label: string;
  readonly value: string;
  /** A class that colours the value. */
  readonly tone?: string;
}

interface Press {
  readonly start: Point;
  readonly last: Point;
}

/** A press that moves less than this is a tap, which must not stop the plot from following. */
const SLOP = 4;
const CURSOR_STEP = 8;

/** A canvas that can be moved, zoomed and read by mouse, touch and keys. Its owner says what it shows. */
@Component({
  selector: 'tb-plot',
  imports: [CanvasSurface],
  templateUrl: './plot.html',
  styleUrl: './plot.css',
  host: { '[style.--axis-width.px]': 'axisWidth()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Plot {
  readonly label = input.required<string>();
  readonly painter = input.required<Painter>();
  /** What lies under `cursor`. */
  readonly readings = input.required<readonly ReadoutLine[]>();
  readonly following = input.required<boolean>();
  /** The height of a strip between the prices and the time axis. */
  readonly footer = input(0);
  readonly axisWidth = input(PRICE_AXIS_WIDTH);
  /** Keys that the owner has added, for a screen reader. */
  readonly moreKeys = input('');
  readonly gesture = output<Gesture>();
  /** A key that means nothing to the plot itself. */
  readonly otherKey = output<KeyboardEvent>();
  readonly menuAsked = output<MouseEvent>();

  private readonly surface = viewChild.required(CanvasSurface);
  private readonly pointer = signal<Point | undefined>(undefined);
  private readonly presses = new Map<number, Press>();

  readonly area = computed(() => plotArea(this.surface().size(), this.axisWidth(), this.footer()));
  /** The place being read, in pixels. Undefined over the axes. */
  readonly cursor = computed(() => {
    const at = this.pointer();
    if (!at || at.x < 0 || at.y < 0) return undefined;
    return at.x < this.area().width && at.y < this.area().height + this.footer() ? at : undefined;
  });

  protected press(event: PointerEvent): void {
    if (event.button !== 0) return;
    const at = placeOf(event);
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    this.presses.set(event.pointerId, { start: at, last: at });
    this.pointer.set(at);
  }

  protected move(event: PointerEvent): void {
    const at = placeOf(event);
    this.pointer.set(at);
    const press = this.presses.get(event.pointerId);
    if (!press) return;
    const { start, last } = press;
    if (last === start && Math.hypot(at.x - start.x, at.y - start.y) < SLOP) return;
    const other = [...this.presses.values()].find((one) => one !== press);
    this.presses.set(event.pointerId, { start, last: at });
    this.gesture.emit(
      other ? pinchGesture(other.last, last, at, this.area()) : dragGesture(start, last, at, this.area()),
    );
  }

  protected release(event: PointerEvent): void {
    this.presses.delete(event.pointerId);
  }

  /** A finger leaves whenever it lifts, and what it tapped must stay readable. */
  protected leave(event: PointerEvent): void {
    if (event.pointerType !== 'touch') this.hideCursor();
  }

  protected hideCursor(): void {
    this.pointer.set(undefined);
  }

  protected wheel(event: WheelEvent): void {
    event.preventDefault();
    this.gesture.emit(wheelGesture(event, placeOf(event), this.area()));
  }

  protected key(event: KeyboardEvent): void {
    const gesture = keyGesture(event.key);
    if (!gesture) this.otherKey.emit(event);
    if (!gesture || event.ctrlKey || event.metaKey || event.altKey) return;
    // The desk's hotkeys must not also act on a key that moved the picture.
    event.preventDefault();
    event.stopPropagation();
    const arrow = ARROWS[event.key];
    if (arrow && event.shiftKey) this.nudgeCursor(arrow);
    else this.gesture.emit(gesture);
  }

  private nudgeCursor(direction: Point): void {
    const { width, height } = this.area();
    const { x, y } = this.cursor() ?? { x: 0.8 * width, y: height / 2 };
    this.pointer.set({
      x: clamp(x + direction.x * CURSOR_STEP, { from: 0, to: width - 1 }),
      y: clamp(y + direction.y * CURSOR_STEP, { from: 0, to: height - 1 }),
    });
  }
}

function placeOf({ offsetX, offsetY }: MouseEvent): Point {
  return { x: offsetX, y: offsetY };
}
