import assert from 'node:assert/strict';
import { fuzz, plainDecimal } from '../testing/fuzz';
import { canonical, Dec, DecimalError } from './decimal';
import { readNumber } from './number-input';

const DECIMALS = ['0', '100', '0.00100', '-12.5', '9007199254740993.10', '1e-8', '4.5E+3', '.5', '7.'];
const TYPED = [
  '1,250',
  '1,250.50',
  '1.250,50',
  '1 250 000',
  "1'250.5",
  '12,50,000',
  '0,5',
  '1.000.000',
  '42',
];

/** Every way to read typed text, by trying each pair of marks and counting the digits between them. */
function meanings(typed) {
  const text = typed.trim().replace(/\s/g, ' ').replaceAll('’', "'");
  return ['.', ','].flatMap((point) =>
    [...".,' "].flatMap((separator) => {
      const [whole, fraction = '', ...more] = text.split(point);
      const [first, ...groups] = whole.split(separator);
      const shape = groups.map(({ length }) => length).join('');
      const grouped = groups.length === 0 || (/^[1-9].{0,2}$/.test(first) && /^(3+|2+3)$/.test(shape));
      const digits = `${first}${groups.join('')}.${fraction}`;
      return more.length === 0 && grouped && /^\d*\.\d*$/.test(digits) ? [plainDecimal(digits)] : [];
    }),
  );
}

describe('Damaged numbers', () => {
  it('are read exactly or refused', () =>
    fuzz(
      'decimals',
      5000,
      (fuzzer) => fuzzer.damage(fuzzer.pick(DECIMALS)),
      (text) => {
        const value = Dec.tryParse(text);
        if (!value) {
          assert.throws(() => canonical(text), DecimalError);
          return 'refused';
        }
        assert.equal(value.toString(), plainDecimal(text));
        assert.equal(canonical(text), plainDecimal(text));
        return 'accepted';
      },
    ));

  it('are taken from a keyboard only where they have one meaning', () =>
    fuzz(
      'typing',
      5000,
      (fuzzer) => fuzzer.damage(fuzzer.pick(TYPED)),
      (text) => {
        const reading = readNumber(text);
        if (reading.kind === 'empty' || reading.kind === 'invalid') return 'refused';
        // A lone point is always the decimal mark.
        const expected = /^\d*\.\d*$/.test(text.trim()) ? [plainDecimal(text.trim())] : meanings(text);
        const read = reading.kind === 'number' ? [reading.value] : reading.candidates;
        assert.deepEqual(new Set(read.map(String)), new Set(expected));
        return 'accepted';
      },
    ));
});
