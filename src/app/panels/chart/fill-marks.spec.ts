import { fillMarks } from './fill-marks';

describe('fillMarks', () => {
  it('adds up each side within a candle, and leaves out fills before the first', () => {
    const fills = [
      [500, 'buy', '7'],
      [1000, 'buy', '10'],
      [2500, 'buy', '20'],
      [5001, 'sell', '30'],
    ];
    const marks = fillMarks(
      fills.map(([time, side, price]) => ({ time, side, price, size: '0.1' })),
      [{ time: 1000 }, { time: 5000 }],
    );
    expect(JSON.parse(JSON.stringify(marks))).toEqual([
      { time: 1000, side: 'buy', size: '0.2', value: '3' },
      { time: 5000, side: 'sell', size: '0.1', value: '3' },
    ]);
  });
});
