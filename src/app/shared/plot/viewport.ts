export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Range {
  readonly from: number;
  readonly to: number;
}

/** What a plot shows: time or bars across, prices up. */
export interface PlotFrame {
  readonly x: Range;
  readonly y: Range;
}

/** What the user has asked to see. Whatever is absent follows the market. */
export interface View {
  readonly width?: number;
  readonly height?: number;
  /** The frame's centre, once the user has moved away from the present. */
  readonly centre?: Point;
}

/** Distances and places are shares of the plot, from its top left. A factor above 1 shows more. */
export type Gesture =
  | { readonly type: 'pan'; readonly by: Point }
  | { readonly type: 'zoom'; readonly factor: Point; readonly at: Point }
  | { readonly type: 'follow' };

/** The narrowest and the widest that each axis may be. */
export type ZoomLimits = PlotFrame;

export const FOLLOWING: View = {};

/** While the view follows, a zoom leaves it following. Afterwards it keeps the place zoomed at still. */
export function applyGesture(view: View, shown: PlotFrame, gesture: Gesture, limits: ZoomLimits): View {
  if (gesture.type === 'follow') return FOLLOWING;
  const [width, height] = [lengthOf(shown.x), lengthOf(shown.y)];
  const moved = (x: number, y: number): Point => ({ x: middleOf(shown.x) + x, y: middleOf(shown.y) + y });
  if (gesture.type === 'pan')
    return { width, height, centre: moved(-gesture.by.x * width, gesture.by.y * height) };

  const { factor, at } = gesture;
  const wider = factor.x === 1 ? width : clamp(width * factor.x, limits.x);
  const taller = factor.y === 1 ? height : clamp(height * factor.y, limits.y);
  return {
    width: factor.x === 1 ? view.width : wider,
    height: factor.y === 1 ? view.height : taller,
    centre: view.centre && moved((at.x - 0.5) * (width - wider), (0.5 - at.y) * (height - taller)),
  };
}

/** The frame of a view that no longer follows. */
export function fixedFrame({ centre, width, height }: View): PlotFrame | undefined {
  return centre && width && height ? { x: around(centre.x, width), y: around(centre.y, height) } : undefined;
}

/** A price axis that holds `wanted` with a margin. It moves only when it must, so the picture is calm. */
export function fitPrices(wanted: Range, before: Range | undefined): Range {
  const length = lengthOf(wanted);
  const holds = before && before.from <= wanted.from && wanted.to <= before.to;
  return holds && lengthOf(before) < 2 * length ? before : around(middleOf(wanted), 1.25 * length);
}

/** A price axis of a chosen height, which recentres when `price` nears its edge. */
export function trackPrice(price: number, height: number, before: Range | undefined): Range {
  const middle = before ? middleOf(before) : price;
  return around(Math.abs(price - middle) < 0.35 * height ? middle : price, height);
}

export function around(middle: number, length: number): Range {
  return { from: middle - length / 2, to: middle + length / 2 };
}

export function lengthOf({ from, to }: Range): number {
  return to - from;
}

export function middleOf({ from, to }: Range): number {
  return (from + to) / 2;
}

export function clamp(value: number, { from, to }: Range): number {
  return Math.min(to, Math.max(from, value));
}
