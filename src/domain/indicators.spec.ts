import { movingAverage, vwap } from './indicators';

const flat = (time, price, volume = '1') => ({
  time,
  open: price,
  high: price,
  low: price,
  close: price,
  volume,
});

describe('movingAverage', () => {
  const candles = ['1', '2', '6', '10'].map((price, time) => flat(time, price));

  it('starts with the first full window', () => {
    expect(movingAverage(candles, 3)).toEqual([
      { time: 2, value: 3 },
      { time: 3, value: 6 },
    ]);
    expect(movingAverage(candles, 5)).toEqual([]);
  });
});

describe('vwap', () => {
  const values = (candles, sessionMs) => vwap(candles, sessionMs).map(({ value }) => value);
  const candles = [{ ...flat(0, '9'), high: '13', low: '8' }, flat(50, '20', '3'), flat(100, '40', '4')];

  it('weights typical prices by volume, and starts again each session', () => {
    expect(values(candles, 100)).toEqual([10, 17.5, 40]);
  });

  it('runs on through an endless session', () => {
    expect(values(candles, Infinity)).toEqual([10, 17.5, 28.75]);
  });

  it('stays a number without volume', () => {
    expect(values([flat(0, '5', '0')], 100)).toEqual([5]);
  });
});
