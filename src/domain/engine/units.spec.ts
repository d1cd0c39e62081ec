import { Dec } from '../decimal';
import { Grid, MAX_STEPS } from './units';

describe('Grid', () => {
  it('leaves no dust when fills are taken from a size', () => {
    const grid = new Grid(Dec.parse('0.01'), Dec.parse('0.1'));
    const [whole, first, second] = ['0.3', '0.1', '0.2'].map((size) => grid.lots(Dec.parse(size)));
    expect(grid.size(whole - first).toString()).toBe('0.2');
    expect(whole - first - second).toBe(0);
  });

  for (const [step, value, count] of [
    ['0.01', '1.15', 115],
    ['0.5', '60000.5', 120_001],
    ['0.000000001', '0.00000942', 9420],
    ['25', '25000000000000', MAX_STEPS],
  ]) {
    it(`converts ${value} to steps of ${step} and back`, () => {
      const grid = new Grid(Dec.parse(step), Dec.parse(step));
      expect([grid.ticks(Dec.parse(value)), grid.lots(Dec.parse(value))]).toEqual([count, count]);
      expect([grid.price(count).toString(), grid.size(count).toString()]).toEqual([value, value]);
    });
  }
});
