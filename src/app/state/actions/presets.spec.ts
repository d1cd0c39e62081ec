import { checkSizeList } from './preset-input';
import { defaultSizes } from './presets';

describe('size presets', () => {
  it('are of a like value at any price scale', () => {
    expect(defaultSizes('0.0001', '64000')).toEqual(['0.01', '0.02', '0.05', '0.1']);
    expect(defaultSizes('1', '0.00000912')[0]).toBe('100000000');
    expect(defaultSizes('1', '5000')[0]).toBe('1');
    expect(defaultSizes('0.1', undefined)[0]).toBe('0.1');
  });

  it('are typed with either decimal mark, and must fit the lot', () => {
    expect(checkSizeList(' 0,5, 1 1.0 2', '0.1')).toEqual({ sizes: ['0.5', '1', '2'] });
    expect(checkSizeList('1 0.05', '0.1').fault).toBe('0.05: Must be a multiple of the lot, 0.1.');
    expect(checkSizeList('1 2 3 4 5 6 7', '1').fault).toContain('6 sizes');
  });
});
