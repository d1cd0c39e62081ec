import { abbreviate } from './abbreviate';

describe('abbreviate', () => {
  it('fits a figure in its cell, and never shows something as nothing', () => {
    const texts = [0, 0.00001, 0.5, 12.34567, 12_345, 1_234_567].map((value) => abbreviate(value, 5, 4));
    expect(texts).toEqual(['0', '<.0001', '0.5000', '12.346', '12345', '1.235M']);
  });

  it('never falls back on an exponent', () => {
    expect([2e17, 3e25].map((value) => abbreviate(value, 4, 4))).toEqual(['200.0Q', '>999Q']);
  });
});
