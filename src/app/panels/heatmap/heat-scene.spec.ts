import { Scale } from '../../shared/plot/scale';
import { FOLLOWING } from '../../shared/plot/viewport';
import { heatFrame } from './heat-frame';
import { heatOf } from './heat-grid';
import { HeatHistory } from './heat-history';
import { heatScene, readHeat } from './heat-scene';
import { RAMPS } from './ramp';
import { batchOf, bookOf } from './testing/books';

const scale = new Scale({ x: { from: 0, to: 4000 }, y: { from: 0, to: 200 } }, { width: 400, height: 2000 });

function historyOf(book, tick = '1') {
  const history = new HeatHistory(tick);
  for (const time of [1000, 2000, 3000]) history.sample('live', book, time, time);
  return history;
}

describe('the heatmap', () => {
  it('reads out what rests and what traded at a place', () => {
    const history = historyOf(bookOf({ 99: '0.3' }, { 101: '1200.5' }));
    history.addTrades(
      batchOf(
        [
          [2000, 'buy', '0.1'],
          [2001, 'buy', '0.2'],
          [2002, 'sell', '4', '99'],
        ],
        { reset: true },
      ),
      3000,
    );
    const scene = heatScene(history, scale);
    const read = (time, price) =>
      readHeat(scene, { x: scale.x(time), y: scale.y(price) })
        .slice(1)
        .map(({ value }) => value);
    expect(read(2050, 101)).toEqual(['101', '1,200.5', '0.3', '0']);
    expect(read(1200, 99)).toEqual(['99', '0.3', '0', '0']);
    expect(read(500, 99)).toEqual(['99', 'No data', '0', '0']);
  });

  it('gives a bubble an area in step with its volume', () => {
    const history = historyOf(bookOf({ 99: '1' }, {}));
    history.addTrades(
      batchOf(
        [
          [1000, 'buy', '1'],
          [2000, 'sell', '4'],
        ],
        { reset: true },
      ),
      3000,
    );
    const [large, small] = heatScene(history, scale).bubbles;
    expect([large.side, small.side]).toEqual(['sell', 'buy']);
    expect(large.radius / small.radius).toBeCloseTo(2);
  });

  it('keeps its contrast beside one huge order', () => {
    const bids = Object.fromEntries(Array.from({ length: 99 }, (_, index) => [index + 1, String(index + 1)]));
    const { contrast } = heatScene(historyOf(bookOf(bids, { 101: '1000000000' })), scale);
    expect(heatOf(90, contrast) - heatOf(10, contrast)).toBeGreaterThan(0.4);
    expect([heatOf(0, contrast), heatOf(1e9, contrast)]).toEqual([0, 1]);
  });

  it('frames the best prices of a tiny coin, and nothing of an empty book', () => {
    const book = bookOf({ '0.00000941': '1' }, { '0.00000943': '1' });
    const { y } = heatFrame(historyOf(book, '0.000000001'), FOLLOWING);
    expect([y.from, y.to].map((price) => Math.round(price * 1e8))).toEqual([941, 943]);
    expect(y.from).toBeLessThan(0.00000941);
    expect(heatFrame(historyOf(bookOf({}, {})), FOLLOWING)).toBeUndefined();
  });

  it('has ramps whose order holds without hue', () => {
    const luma = (hex) =>
      [0.21, 0.72, 0.07].reduce(
        (sum, weight, at) => sum + weight * parseInt(hex.substr(1 + 2 * at, 2), 16),
        0,
      );
    for (const ramp of Object.values(RAMPS)) {
      const steps = ramp.slice(1).map((hex, index) => Math.sign(luma(hex) - luma(ramp[index])));
      expect(new Set(steps).size).toBe(1);
    }
  });
});
