import fc from 'fast-check';
import { Dec } from './decimal';
import { groupingSteps, groupLevels } from './grouping';

const d = (text) => Dec.parse(text);

describe('grouping', () => {
  it('rounds bids down and sums them exactly', () => {
    const bids = [
      ['100.9', '0.1'],
      ['100', '0.2'],
      ['99.999', '3'],
    ];
    expect(groupLevels(bids, 'buy', d('1'), 10)).toEqual([
      ['100', '0.3'],
      ['99', '3'],
    ]);
  });

  it('rounds asks up', () => {
    const asks = [
      ['100.01', '1'],
      ['100.5', '2'],
      ['100.51', '4'],
    ];
    expect(groupLevels(asks, 'sell', d('0.5'), 10)).toEqual([
      ['100.5', '3'],
      ['101', '4'],
    ]);
  });

  it('completes the last group and then stops reading', () => {
    function* asks() {
      yield* [
        ['1', '1'],
        ['2', '1'],
        ['6', '1'],
      ];
      fail('read past the first level that is out of view');
    }
    expect(groupLevels(asks(), 'sell', d('5'), 1)).toEqual([['5', '2']]);
  });

  it('offers multiples of the tick', () => {
    expect(groupingSteps(d('0.01')).slice(0, 4).map(String)).toEqual(['0.05', '0.1', '0.5', '1']);
  });

  it('keeps the total size, however large', () => {
    const level = fc.tuple(fc.integer({ min: 1, max: 5000 }), fc.bigInt({ min: 1n, max: 10n ** 24n }));
    const total = (levels) => Dec.sum(levels.map(([, size]) => d(size))).toString();
    fc.assert(
      fc.property(fc.array(level), fc.constantFrom(...groupingSteps(d('0.01'))), (raw, step) => {
        const asks = raw
          .sort((a, b) => a[0] - b[0])
          .map(([price, size]) => [String(new Dec(BigInt(price), 2)), String(new Dec(size, 8))]);
        expect(total(groupLevels(asks, 'sell', step, Infinity))).toBe(total(asks));
      }),
      { seed: 1 },
    );
  });
});
