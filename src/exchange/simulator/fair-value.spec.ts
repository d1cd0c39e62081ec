import { FairValue } from './fair-value';
import { Random } from './random';
import { quantile } from './testing/simulated-market';

function samples(price, { count, everySeconds, step }, read = (fair) => fair.touch('buy')) {
  const fair = new FairValue(price, new Random('spec'));
  return Array.from({ length: count }, () => {
    for (let left = Math.round(everySeconds / step); left > 0; left--) fair.advance(step);
    return read(fair);
  });
}

describe('FairValue', () => {
  it('moves about a tenth of a percent in a minute, whatever the length of its steps', () => {
    for (const step of [0.04, 1]) {
      const prices = samples(6_500_000, { count: 240, everySeconds: 60, step });
      const moves = prices.slice(1).map((price, minute) => Math.abs(price / prices[minute] - 1));
      expect(quantile(moves, 0.5)).withContext(`steps of ${step} s`).toBeGreaterThan(0.0006);
      expect(quantile(moves, 0.5)).withContext(`steps of ${step} s`).toBeLessThan(0.0012);
    }
  });

  it('keeps even the most volatile market within a factor of two for three months', () => {
    const prices = samples(1000, { count: 90 * 24, everySeconds: 3600, step: 10 });
    expect(Math.min(...prices)).toBeGreaterThan(500);
    expect(Math.max(...prices)).toBeLessThan(2000);
  });

  it('never falls below one tick', () => {
    expect(Math.min(...samples(1, { count: 500, everySeconds: 3600, step: 30 }))).toBe(1);
  });

  it('has quiet spells and bursts, which average out', () => {
    const activity = samples(1000, { count: 50_000, everySeconds: 1, step: 1 }, (fair) => fair.activity);
    expect(activity.reduce((sum, value) => sum + value) / activity.length).toBeCloseTo(1, 1);
    expect(quantile(activity, 0.1)).toBeLessThan(0.5);
    expect(quantile(activity, 0.99)).toBeGreaterThan(3);
  });
});
