import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { BookSide } from './book-side';
import { Dec, DecimalError } from './decimal';

/** The reference: a Map keyed by canonical price, sorted whenever it is read. */
class NaiveSide {
  sizes = new Map();

  constructor(side) {
    this.sign = side === 'buy' ? -1 : 1;
  }

  set(price, size) {
    const key = Dec.parse(price).toString();
    if (Dec.parse(size).isZero) this.sizes.delete(key);
    else this.sizes.set(key, Dec.parse(size).toString());
  }

  levels(from) {
    return [...this.sizes]
      .map((level) => ({ level, price: Dec.parse(level[0]) }))
      .filter(({ price }) => from === undefined || this.sign * price.compare(Dec.parse(from)) >= 0)
      .sort((a, b) => this.sign * a.price.compare(b.price))
      .map(({ level }) => level);
  }
}

const EDGES = [
  '0',
  '0.000000000000001',
  '0.999999999999999',
  '999999999999999',
  '999999999999999.999999999999998',
  '999999999999999.999999999999999',
];
const spelled = (values) =>
  fc
    .tuple(
      values.map((text) => Dec.parse(text)),
      fc.nat(4),
    )
    .map(
      ([value, style]) =>
        [
          value.toString(),
          value.toFixed(value.scale + 2),
          value.toFixed(18),
          `00${value}`,
          `${value.units}e-${value.scale}`,
        ][style],
    );
const prices = spelled(
  fc.oneof(
    { weight: 9, arbitrary: fc.nat(160).map((count) => String(count / 8)) },
    fc.constantFrom(...EDGES),
  ),
);
const sizes = spelled(
  fc.constantFrom('0', '0', '1', '0.00000001', '12.5', '9007199254740993', '123456789012345678901.000000001'),
);
const changes = (maxLength) => fc.array(fc.tuple(prices, sizes), { maxLength, size: 'max' });

for (const side of ['buy', 'sell']) {
  describe(`BookSide (${side})`, () => {
    it('agrees with a naive reference through any snapshot, changes and cuts', () => {
      const rounds = fc.array(fc.tuple(changes(40), fc.option(fc.nat(90), { freq: 2 }), prices), {
        maxLength: 6,
      });
      const property = fc.property(changes(200), rounds, (snapshot, steps) => {
        const [real, naive] = [new BookSide(side), new NaiveSide(side)];
        real.set('7777', '1');
        real.load(snapshot);
        for (const level of snapshot) naive.set(...level);
        deepStrictEqual(real.top(), naive.levels());

        for (const [levels, depth, probe] of steps) {
          for (const level of levels) for (const each of [real, naive]) each.set(...level);
          if (depth !== null) {
            const cut = naive
              .levels()
              .slice(depth)
              .map(([price]) => [price, '0']);
            for (const level of cut) naive.set(...level);
            deepStrictEqual(real.truncate(depth), cut.toReversed());
          }
          const expected = naive.levels();
          deepStrictEqual([...real.levels()], expected);
          deepStrictEqual(
            [real.top(3), real.best(), real.count],
            [expected.slice(0, 3), expected[0], expected.length],
          );
          deepStrictEqual([...real.levels(probe)], naive.levels(probe));
          deepStrictEqual(real.sizeAt(probe), naive.sizes.get(Dec.parse(probe).toString()) ?? '0');
        }
      });
      expect(() => fc.assert(property, { seed: 1, numRuns: 100 })).not.toThrow();
    });

    it('stays in order when most of a deep book is removed and other prices take the gaps', () => {
      const [real, naive] = [new BookSide(side), new NaiveSide(side)];
      const setAll = (suffix, size, wanted) => {
        for (let step = 0; step < 500; step++) {
          const whole = (step * 137) % 500;
          if (wanted(whole)) for (const each of [real, naive]) each.set(`${whole}${suffix}`, size);
        }
        expect(real.top()).toEqual(naive.levels());
      };
      setAll('', '1', () => true);
      setAll('', '0', (whole) => whole % 20 === 3);
      setAll('.5', '2', (whole) => whole % 7 === 0);
      setAll('', '0', (whole) => whole % 50 !== 0);
      setAll('.25', '3', (whole) => whole % 3 === 0);
    });

    it('treats every spelling of a price as one level, and never writes an exponent', () => {
      const levels = new BookSide(side);
      for (const price of ['0.00000010', '1e-7', '.0000001']) levels.set(price, '1.50E+21');
      expect(levels.top()).toEqual([['0.0000001', '1500000000000000000000']]);
    });

    for (const [price, size, fault] of [
      ['1000000000000000', '1', /at most 15 digits/],
      ['0.0000000000000001', '1', /at most 15 digits/],
      ['-1', '1', /is not a price/],
      ['', '1', /is not a decimal/],
      ['1.2.3', '1', /is not a decimal/],
      ['1', '-1', /negative size/],
      ['1', '.', /is not a decimal/],
      ['1', 'NaN', /is not a decimal/],
      ['1', `${'9'.repeat(50)}e40`, /too many digits/],
    ]) {
      it(`refuses "${size.slice(-8)}" at "${price}" and keeps its levels`, () => {
        const levels = new BookSide(side);
        levels.set('1', '2');
        expect(() => levels.set(price, size)).toThrowError(DecimalError, fault);
        expect(() =>
          levels.load([
            ['3', '4'],
            [price, size],
          ]),
        ).toThrowError(DecimalError, fault);
        expect(levels.top()).toEqual([['1', '2']]);
      });
    }
  });
}

describe('a side read as floats', () => {
  it('goes outwards from the best price, past removed levels, until told to stop', () => {
    const asks = new BookSide('sell');
    for (const price of ['0.00000942', '2.5', '3', '4']) asks.set(price, '1.50');
    asks.set('2.5', '0');
    const seen = [];
    asks.scan((price, size) => seen.push([price, size]) < 2);
    expect(seen).toEqual([
      [0.00000942, 1.5],
      [3, 1.5],
    ]);
  });
});
