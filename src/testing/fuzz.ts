import { Random } from '../exchange/simulator/random';

const PIECES = [
  ...'0019.,-+eE "\'\\:{}[]\n\r\t\0x_;٣１−\u00a0\ufeff',
  ...[
    '00',
    '000',
    '1e9',
    'e999',
    'e-7',
    '0x1',
    'null',
    'true',
    'NaN',
    'Infinity',
    '__proto__',
    '9'.repeat(30),
  ],
];
const VALUES = [
  'null',
  'true',
  '0',
  '-1',
  '1.5',
  '1e400',
  '""',
  '"0"',
  '"-1"',
  '"1"',
  '[]',
  '{}',
  '[[]]',
  '[null]',
];
const JSON_VALUE = /(?<=[:[,])("[^"\\]*"(?!:)|-?\d[\d.]*|true|false|null)/g;

/** Seeded damage to input that was sound, since wholly random input is refused at its first character. */
class Fuzzer extends Random {
  below(limit) {
    return Math.floor(this.next() * limit);
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  damage(text) {
    const at = this.below(text.length + 1);
    const [head, tail] = [text.slice(0, at), text.slice(at)];
    const damaged = this.pick([
      () => head + this.pick(PIECES) + tail,
      () => head + this.pick(PIECES) + tail.slice(1),
      () => head + tail.slice(this.pick([1, 1, 1, 3, 20, Infinity])),
      () => head + tail.slice(0, this.below(6)) + tail,
      () => this.swapValue(text),
    ])();
    return this.chance(0.25) ? this.damage(damaged) : damaged;
  }

  private swapValue(json) {
    const found = this.pick([...json.matchAll(JSON_VALUE)]);
    if (!found) return json;
    return json.slice(0, found.index) + this.pick(VALUES) + json.slice(found.index + found[0].length);
  }
}

/** A decimal's canonical text, found by moving the point and without `Dec`. Undefined if it is not one. */
export function plainDecimal(text) {
  if (typeof text !== 'string' || /[^\d.eE+-]|^$/.test(text) || Number.isNaN(Number(text))) return undefined;
  const [mantissa, exponent = '0'] = text.toLowerCase().replace(/^[+-]/, '').split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const shift = Number(exponent);
  if (Math.abs(shift) > 1000) return undefined;
  const padding = '0'.repeat(Math.abs(shift) + 1);
  const digits = padding + whole + fraction + padding;
  const point = padding.length + whole.length + shift;
  const plain = `${digits.slice(0, point)}.${digits.slice(point)}`.replace(/^0+(?=\d)|\.?0*$/g, '');
  return text.startsWith('-') && plain !== '0' ? `-${plain}` : plain;
}

/**
 * Checks many inputs. `check` returns 'accepted' or 'refused', and throws at a misreading. Both must be
 * common, or the run has shown nothing.
 */
export async function fuzz(seed, runs, generate, check) {
  const fuzzer = new Fuzzer(seed);
  const outcomes = { accepted: 0, refused: 0 };
  for (let run = 0; run < runs; run++) {
    const input = generate(fuzzer);
    try {
      outcomes[await check(input, fuzzer)]++;
    } catch (cause) {
      throw new Error(`Run ${run} failed on ${JSON.stringify(input)}: ${cause.stack}`, { cause });
    }
  }
  expect(outcomes.accepted)
    .withContext('inputs accepted')
    .toBeGreaterThan(runs / 100);
  expect(outcomes.refused)
    .withContext('inputs refused')
    .toBeGreaterThan(runs / 100);
}
