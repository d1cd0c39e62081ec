import { Dec } from './decimal';
import { bandLimit, sweep } from './sweep';

const d = (text) => Dec.parse(text);
const ASKS = [
  ['100', '1'],
  ['100.5', '2'],
  ['103', '0.5'],
];
const BIDS = [
  ['99', '1'],
  ['98', '2'],
];

describe('sweep', () => {
  for (const [behaviour, levels, side, size, limit, expected] of [
    [
      'takes part of the last level it needs',
      ASKS,
      'buy',
      '1.5',
      undefined,
      ['1.5', '150.25', '100', '100.5'],
    ],
    ['does not touch a level it does not need', ASKS, 'buy', '1', undefined, ['1', '100', '100', '100']],
    ['fills what a thin book has', ASKS, 'buy', '9', undefined, ['3.5', '352.5', '100', '103']],
    ['buys up to and including its limit', ASKS, 'buy', '9', '100.50', ['3', '301', '100', '100.5']],
    ['sells down to and including its limit', BIDS, 'sell', '9', '99', ['1', '99', '99', '99']],
    ['fills nothing short of the best price', BIDS, 'sell', '1', '99.01', ['0', '0', undefined, undefined]],
    ['fills nothing from an empty side', [], 'buy', '1', undefined, ['0', '0', undefined, undefined]],
  ]) {
    it(behaviour, () => {
      const { filled, value, bestPrice, worstPrice } = sweep(levels, side, d(size), limit && d(limit));
      expect([filled, value, bestPrice, worstPrice].map((each) => each?.toString())).toEqual(expected);
    });
  }
});

describe('bandLimit', () => {
  for (const [behaviour, best, bps, tick, expected] of [
    ['lies the band away from the best price', '100', 500, '0.01', ['105', '95']],
    ['rounds into the band', '100', 125, '0.5', ['101', '99']],
    ['is the best price when the band is narrower than a tick', '0.05', 100, '0.01', ['0.05', '0.05']],
    ['still reaches a best price that is off the tick', '100.3', 1, '1', ['101', '100']],
  ]) {
    it(behaviour, () => {
      expect(['buy', 'sell'].map((side) => bandLimit(side, d(best), bps, d(tick)).toString())).toEqual(
        expected,
      );
    });
  }
});
