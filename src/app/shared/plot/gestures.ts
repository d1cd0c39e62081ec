import type { PlotSize } from './scale';
import type { Gesture, Point } from './viewport';

const KEY_PAN = 0.1;
const KEY_ZOOM = 1.3;
/** Pixels of wheel or of drag along an axis that double what is shown. */
const DOUBLING = 300;
const WHEEL_LINE = 30;
/** Fingers closer than this along an axis say nothing about it. */
const LEAST_SPREAD = 40;
const MIDDLE: Point = { x: 0.5, y: 0.5 };

export const ARROWS: Readonly<Partial<Record<string, Point>>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const ZOOM_KEYS: Readonly<Partial<Record<string, Point>>> = {
  '+': { x: 1 / KEY_ZOOM, y: 1 },
  '=': { x: 1 / KEY_ZOOM, y: 1 },
  '-': { x: KEY_ZOOM, y: 1 },
  PageUp: { x: 1, y: 1 / KEY_ZOOM },
  PageDown: { x: 1, y: KEY_ZOOM },
};

export function keyGesture(key: string): Gesture | undefined {
  const arrow = ARROWS[key];
  if (arrow) return { type: 'pan', by: { x: -arrow.x * KEY_PAN, y: -arrow.y * KEY_PAN } };
  const factor = ZOOM_KEYS[key];
  if (factor) return { type: 'zoom', factor, at: MIDDLE };
  return key === 'Home' ? { type: 'follow' } : undefined;
}

type Wheel = Pick<WheelEvent, 'deltaX' | 'deltaY' | 'deltaMode' | 'shiftKey' | 'ctrlKey'>;

/** The wheel zooms time; with Shift or over the price axis, prices. A trackpad's pinch comes with Ctrl. */
export function wheelGesture(wheel: Wheel, at: Point, area: PlotSize): Gesture {
  const unit = wheel.deltaMode === 0 ? 1 : WHEEL_LINE;
  const sideways = Math.abs(wheel.deltaX) > Math.abs(wheel.deltaY);
  // Browsers turn a wheel with Shift sideways.
  if (sideways && !wheel.shiftKey)
    return { type: 'pan', by: { x: (-wheel.deltaX * unit) / area.width, y: 0 } };
  const factor = 2 ** (((sideways ? wheel.deltaX : wheel.deltaY) * unit) / DOUBLING);
  const prices = wheel.shiftKey || at.x > area.width;
  return {
    type: 'zoom',
    factor: { x: prices ? 1 : factor, y: prices || wheel.ctrlKey ? factor : 1 },
    at: shareOf(at, area),
  };
}

/** A drag that began on the price axis stretches it. Any other moves the picture. */
export function dragGesture(start: Point, from: Point, to: Point, area: PlotSize): Gesture {
  return start.x > area.width
    ? { type: 'zoom', factor: { x: 1, y: 2 ** ((to.y - from.y) / DOUBLING) }, at: MIDDLE }
    : { type: 'pan', by: shareOf({ x: to.x - from.x, y: to.y - from.y }, area) };
}

/** One finger has moved while the other stayed at `still`. */
export function pinchGesture(still: Point, from: Point, to: Point, area: PlotSize): Gesture {
  const along = (axis: keyof Point): number =>
    Math.max(LEAST_SPREAD, Math.abs(from[axis] - still[axis])) /
    Math.max(LEAST_SPREAD, Math.abs(to[axis] - still[axis]));
  return { type: 'zoom', factor: { x: along('x'), y: along('y') }, at: shareOf(still, area) };
}

function shareOf({ x, y }: Point, { width, height }: PlotSize): Point {
  return { x: x / width, y: y / height };
}
