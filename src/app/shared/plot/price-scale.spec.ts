import { nudged, priceAt } from './price-scale';

const scale = { top: 110, bottom: 90, width: 500, height: 400 };

describe('a price scale', () => {
  it('gives an exact price on the tick, within the plot', () => {
    expect([206, -50, 900].map((y) => priceAt(scale, y, '0.25'))).toEqual(['99.75', '110', '90']);
    expect(priceAt({ ...scale, top: 0.00001234, bottom: 0.0000123 }, 130, '0.000000001')).toBe('0.000012327');
  });

  it('never goes below one tick', () => {
    expect(priceAt({ ...scale, bottom: -10 }, 400, '0.01')).toBe('0.01');
    expect([nudged('0.1', 2, '0.1'), nudged('0.1', -10, '0.1')]).toEqual(['0.3', '0.1']);
  });
});
