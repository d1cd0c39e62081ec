import { Bands } from './bands';
import { dragGesture, pinchGesture, wheelGesture } from './gestures';
import { Scale } from './scale';
import { applyGesture, fitPrices, fixedFrame, FOLLOWING, trackPrice } from './viewport';

const area = { width: 200, height: 100 };
const shown = { x: { from: 0, to: 100 }, y: { from: 10, to: 20 } };
const limits = { x: { from: 10, to: 400 }, y: { from: 1, to: 40 } };
const still = { width: 100, height: 10, centre: { x: 50, y: 15 } };
const wheel = (fields) => ({ deltaX: 0, deltaY: 0, deltaMode: 0, ...fields });
const after = (view, gesture) => applyGesture(view, shown, gesture, limits);

describe('a view', () => {
  it('moves with a drag, and stops following', () => {
    const start = { x: 0, y: 0 };
    const view = after(FOLLOWING, dragGesture(start, start, { x: 50, y: 50 }, area));
    expect(fixedFrame(view)).toEqual({ x: { from: -25, to: 75 }, y: { from: 15, to: 25 } });
    expect(after(view, { type: 'follow' })).toEqual(FOLLOWING);
  });

  it('keeps the place under the wheel still', () => {
    const view = after(still, wheelGesture(wheel({ deltaY: -300, ctrlKey: true }), { x: 50, y: 25 }, area));
    expect(fixedFrame(view)).toEqual({ x: { from: 12.5, to: 62.5 }, y: { from: 13.75, to: 18.75 } });
  });

  it('goes on following through a zoom, within its limits', () => {
    const view = after(FOLLOWING, wheelGesture(wheel({ deltaY: 3000 }), { x: 50, y: 25 }, area));
    expect(view).toEqual({ width: 400, height: undefined, centre: undefined });
  });

  it('zooms prices by the wheel over their axis', () => {
    const view = after(still, wheelGesture(wheel({ deltaY: 300 }), { x: 210, y: 50 }, area));
    expect(view).toEqual({ ...still, height: 20 });
  });

  it('zooms only the axis that a pinch lies along', () => {
    const view = after(still, pinchGesture({ x: 0, y: 0 }, { x: 50, y: 2 }, { x: 100, y: 9 }, area));
    expect([view.width, view.height]).toEqual([50, 10]);
  });
});

describe('a following price axis', () => {
  it('stays while it fits, and moves when prices leave it or shrink within it', () => {
    expect(fitPrices({ from: 11, to: 19 }, shown.y)).toBe(shown.y);
    expect(fitPrices({ from: 13, to: 21 }, shown.y)).toEqual({ from: 12, to: 22 });
    expect(fitPrices({ from: 14, to: 18 }, shown.y)).toEqual({ from: 13.5, to: 18.5 });
  });

  it('recentres at a chosen height only near its edge', () => {
    expect(trackPrice(17, 10, shown.y)).toEqual(shown.y);
    expect(trackPrice(19, 10, shown.y)).toEqual({ from: 14, to: 24 });
  });
});

describe('price bands', () => {
  it('put every tick in its own band at any scale', () => {
    for (const [tick, first] of [
      ['0.000000001', 9420],
      ['0.0005', 1040],
      ['0.01', 6_500_000],
    ]) {
      const bands = new Bands(tick, 1);
      const ticks = Array.from({ length: 200 }, (_, index) => first + index);
      const read = ticks.map((band) => bands.indexOf(Number(bands.describe(band).replace(',', ''))));
      expect(read).toEqual(ticks);
    }
  });

  it('widen to round steps, and name their first and last price', () => {
    const bands = new Bands('0.01', 1).widened(new Scale(shown, area), 3);
    expect(bands.describe(bands.indexOf(12.49))).toBe('12.00 – 12.49');
  });
});
