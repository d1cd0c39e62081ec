import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { CANDLE_INTERVALS, candleOf, candleStart, foldCandle, rollUp } from './candles';

const trade = (time, price, size = '1') => candleOf({ time, price, size });

describe('candles', () => {
  it('start a day at midnight UTC', () => {
    expect(candleStart(Date.UTC(2024, 1, 29, 23, 59, 59, 999), CANDLE_INTERVALS['1d'])).toBe(
      Date.UTC(2024, 1, 29),
    );
  });

  it('compare prices as numbers and add volume exactly', () => {
    const trades = [
      trade(1000, '99', '0.1'),
      trade(1200, '100', '0.1'),
      trade(1500, '9.5', '0.1'),
      trade(1999, '98', '0.4'),
    ];
    expect(rollUp(trades, 1000)).toEqual([
      { time: 1000, open: '99', high: '100', low: '9.5', close: '98', volume: '0.7' },
    ]);
  });

  it('start anew on the boundary, and leave out intervals with no trade', () => {
    const series = rollUp([trade(999, '1'), trade(1000, '2'), trade(5500, '3')], 1000);
    expect(series.map(({ time, open }) => [time, open])).toEqual([
      [0, '1'],
      [1000, '2'],
      [5000, '3'],
    ]);
  });

  it('fold a late trade into the newest candle, without changing the object already handed out', () => {
    const series = rollUp([trade(5000, '10')], 1000);
    const [shown] = series;
    foldCandle(series, trade(3000, '8'), 1000);
    expect(series).toEqual([{ time: 5000, open: '10', high: '10', low: '8', close: '8', volume: '2' }]);
    expect(shown.close).toBe('10');
  });

  it('come out the same from trades as from any shorter interval', () => {
    const lengths = Object.values(CANDLE_INTERVALS);
    const amount = fc.integer({ min: 1, max: 2000 }).map((count) => String(count / 8));
    const trades = fc.array(fc.tuple(fc.oneof(fc.nat(120_000), fc.nat(200_000_000)), amount, amount), {
      maxLength: 60,
      size: 'max',
    });
    const property = fc.property(
      trades,
      fc.subarray(lengths, { minLength: 2, maxLength: 2 }),
      (rows, [short, long]) => {
        const candles = rows.toSorted(([a], [b]) => a - b).map((row) => trade(...row));
        deepStrictEqual(rollUp(rollUp(candles, short), long), rollUp(candles, long));
      },
    );
    expect(() => fc.assert(property, { seed: 1 })).not.toThrow();
  });
});
