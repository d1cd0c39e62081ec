import { abbreviate, compactSize, fitSize } from './compact';
import { localeOverride } from './locale';

describe('abbreviate', () => {
  it('fits a figure in its cell, and never shows something as nothing', () => {
    const texts = [0, 0.00001, 0.5, 12.34567, 12_345, 1_234_567].map((value) => abbreviate(value, 5, 4));
    expect(texts).toEqual(['0', '<.0001', '0.5000', '12.346', '12,345', '1.235M']);
  });

  it('never falls back on an exponent', () => {
    expect([2e17, 3e25].map((value) => abbreviate(value, 4, 4))).toEqual(['200.0Q', '>999Q']);
  });

  it('moves to the next unit when rounding reaches it', () => {
    expect([999_960, 9999.7, 99.996].map((value) => abbreviate(value, 4, 4))).toEqual([
      '1.000M',
      '10.00K',
      '100.0',
    ]);
  });
});

describe('compactSize', () => {
  it('keeps four digits and no trailing zeros', () => {
    const texts = [0, 0.00001234, 0.5, 100, 1250, 2e8, 1_906_094_199, -1500].map((size) => compactSize(size));
    expect(texts).toEqual(['0', '0.00001234', '0.5', '100', '1.25K', '200M', '1.906B', '-1.5K']);
  });

  it("writes the locale's decimal mark", () => {
    localeOverride.set('de-DE');
    expect([compactSize(1_250_000), abbreviate(0.00001, 5, 4), abbreviate(-1006, 4, 3)]).toEqual([
      '1,25M',
      '<,0001',
      '-1.006',
    ]);
  });
});

describe('fitSize', () => {
  it('is exact while there is room', () => {
    expect(fitSize('12500.5', 8)).toEqual({ text: '12,500.5' });
  });

  it('is compact beyond that, and keeps the exact figure', () => {
    expect(fitSize('1906094199', 8)).toEqual({ text: '1.906B', exact: '1,906,094,199' });
    expect(fitSize('1000000000', 8)).toEqual({ text: '1B', exact: '1,000,000,000' });
  });

  it('leaves a small size alone when it would be no shorter', () => {
    expect(fitSize('0.00000125', 8)).toEqual({ text: '0.00000125' });
  });
});
