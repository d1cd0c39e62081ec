import fc from 'fast-check';
import { Dec } from './decimal';
import { readNumber } from './number-input';

describe('readNumber', () => {
  const understood = {
    '0,5': '0.5',
    '5,25': '5.25',
    '0,125': '0.125',
    '1234,567': '1234.567',
    ' 1 250.5 ': '1250.5',
    '1\u202f250,5': '1250.5',
    '1 250,500': '1250.5',
    '1,250.50': '1250.5',
    '1.250,50': '1250.5',
    '1’250.5': '1250.5',
    '1,250,000': '1250000',
    '1.250.000': '1250000',
    '12,50,000.5': '1250000.5',
    '1.250': '1.25',
    '.5': '0.5',
    '5.': '5',
  };
  for (const [typed, value] of Object.entries(understood)) {
    it(`reads "${typed}" as ${value}`, () => expect(String(readNumber(typed).value)).toBe(value));
  }

  for (const typed of [
    'abc',
    '-1',
    '1e3',
    '.',
    '1..2',
    '1.2.3',
    '1,25.5',
    '1 2',
    '0.5 1',
    '1,250 000',
    '9'.repeat(25),
  ]) {
    it(`refuses "${typed}"`, () => expect(readNumber(typed).kind).toBe('invalid'));
  }

  it('gives both meanings of a comma before three digits', () => {
    expect(readNumber('1,250').candidates.map(String)).toEqual(['1250', '1.25']);
  });

  it('takes blank text as nothing typed yet', () => expect(readNumber('  ').kind).toBe('empty'));

  it('reads back any number as the screen writes it', () => {
    fc.assert(
      fc.property(fc.bigInt({ min: 0n, max: 10n ** 20n }), fc.nat(12), (units, scale) => {
        const value = new Dec(units, scale);
        expect(String(readNumber(value.toFixed(scale)).value)).toBe(String(value));
      }),
      { seed: 1 },
    );
  });
});
