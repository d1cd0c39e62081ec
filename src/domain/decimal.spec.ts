import fc from 'fast-check';
import { canonical, Dec, DecimalError } from './decimal';

const d = (text) => Dec.parse(text);
const decimals = fc
  .tuple(fc.bigInt({ min: -(10n ** 24n), max: 10n ** 24n }), fc.nat(18))
  .map(([units, scale]) => new Dec(units, scale));
const steps = decimals.filter((value) => !value.isZero).map((value) => value.abs());
const holds = (...property) => expect(() => fc.assert(fc.property(...property), { seed: 1 })).not.toThrow();

describe('Dec', () => {
  for (const [text, expected] of [
    ['1.500', '1.5'],
    ['100', '100'],
    ['100.00', '100'],
    ['007', '7'],
    ['.5', '0.5'],
    ['5.', '5'],
    ['+2', '2'],
    ['-0.00', '0'],
    ['-0.050', '-0.05'],
    ['1e-8', '0.00000001'],
    ['1.25E+21', '1250000000000000000000'],
    ['9007199254740993', '9007199254740993'],
  ]) {
    it(`writes ${text} as ${expected}`, () => {
      expect([d(text).toString(), canonical(text), JSON.stringify(d(text))]).toEqual([
        expected,
        expected,
        `"${expected}"`,
      ]);
    });
  }

  it('refuses what is not a decimal, or is too long to be quick', () => {
    for (const text of [
      '',
      '.',
      '-',
      ' 1',
      '1\n',
      '1,5',
      '1.2.3',
      'e5',
      '1e',
      '0x10',
      'NaN',
      'Infinity',
      '1e41',
      '1'.repeat(81),
    ]) {
      expect(Dec.tryParse(text)).withContext(text).toBeUndefined();
      expect(() => canonical(text))
        .withContext(text)
        .toThrowError(DecimalError);
    }
  });

  it('reads short text as it does the same text with an exponent', () => {
    const text = fc.string({ unit: fc.constantFrom(...'0159..-/:'), maxLength: 18 });
    fc.assert(
      fc.property(text, (each) => void expect(Dec.tryParse(each)).toEqual(Dec.tryParse(`${each}e0`))),
      { seed: 1, numRuns: 2000 },
    );
  });

  it('quotes only the start of a long input in its error', () => {
    expect(() => d('x'.repeat(5000))).toThrowError(`"${'x'.repeat(40)}…" is not a decimal number`);
  });

  it('is exact where floats are not', () => {
    expect(Dec.sum([d('0.1'), d('0.2')]).toString()).toBe('0.3');
    expect(d('1.1').times(d('-1.1')).toString()).toBe('-1.21');
    expect(d('9007199254740993').minus(d('0.01')).toString()).toBe('9007199254740992.99');
    expect(d('0.3').isMultipleOf(d('0.10'))).toBeTrue();
    expect(d('0.35').isMultipleOf(d('0.1'))).toBeFalse();
  });

  it('compares by value, whatever the padding', () => {
    expect([d('1.50').compare(d('1.5')), d('9.99').compare(d('10')), d('-1').compare(d('-1.1'))]).toEqual([
      0, -1, 1,
    ]);
    expect([Dec.min(d('2'), d('10')), Dec.max(d('2'), d('10'))].map(String)).toEqual(['2', '10']);
    expect([d('0.010').places, d('100').places]).toEqual([2, 0]);
  });

  for (const [dividend, divisor, expected] of [
    ['1', '3', ['0.33', '0.34', '0.33']],
    ['-1', '3', ['-0.34', '-0.33', '-0.33']],
    ['1', '8', ['0.12', '0.13', '0.13']],
    ['1', '-8', ['-0.13', '-0.12', '-0.13']],
    ['0.5', '0.25', ['2', '2', '2']],
  ]) {
    it(`rounds ${dividend} / ${divisor} down, up and to the nearest`, () => {
      const results = ['floor', 'ceil', 'nearest'].map((way) => d(dividend).dividedBy(d(divisor), 2, way));
      expect(results.map(String)).toEqual(expected);
    });
  }

  it('pads or rounds to fixed places, with no negative zero', () => {
    expect(['1.5', '1.005', '-1.005', '-0.004', '9.999'].map((text) => d(text).toFixed(2))).toEqual([
      '1.50',
      '1.01',
      '-1.01',
      '0.00',
      '10.00',
    ]);
  });

  it('reads back whatever it writes', () => {
    holds(decimals, (value) => d(value.toString()).equals(value));
  });

  it('undoes addition and multiplication exactly', () => {
    holds(
      decimals,
      steps,
      (a, b) => a.plus(b).minus(b).equals(a) && a.times(b).dividedBy(b, a.scale).equals(a),
    );
  });

  it('rounds to the multiples of a step on either side', () => {
    holds(decimals, steps, (value, step) => {
      const [below, above] = [value.roundTo(step, 'floor'), value.roundTo(step, 'ceil')];
      const apart = value.isMultipleOf(step) ? Dec.ZERO : step;
      return (
        below.isMultipleOf(step) &&
        !below.greaterThan(value) &&
        !above.lessThan(value) &&
        above.minus(below).equals(apart)
      );
    });
  });
});
