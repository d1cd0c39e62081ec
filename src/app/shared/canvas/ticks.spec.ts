import { priceTicks, sizeTicks, timeTicks } from './ticks';

const labels = (ticks) => ticks.map(({ label }) => label);

describe('axis ticks', () => {
  it('fall on round prices, written to the places that the step needs', () => {
    expect(labels(priceTicks(999.3, 1001.1, 4))).toEqual(['999.5', '1,000.0', '1,000.5', '1,001.0']);
    expect(labels(priceTicks(0.5e-9, 2.5e-9, 100, 1e-9))).toEqual(['0.000000001', '0.000000002']);
  });

  it('shorten huge sizes', () => {
    expect(labels(sizeTicks(4.5e12, 3))).toEqual(['2T', '4T']);
  });

  it('fall on round local times', () => {
    const at = (minute) => new Date(2026, 0, 5, 9, minute).getTime();
    expect(labels(timeTicks(at(7), at(31), 3))).toEqual(['09:10', '09:20', '09:30']);
  });

  it('are none for an empty range', () => {
    expect([priceTicks(1, 1, 5), sizeTicks(0, 5), timeTicks(NaN, 1, 5)]).toEqual([[], [], []]);
  });
});
