import { Book } from '../../../domain/book';
import { autoStep, stepNeed } from './auto-step';
import { parseStepChoices, stepFor } from './row-steps';

function bookOf(bids, asks) {
  const book = new Book();
  book.load({ bids: bids.map((price) => [price, '1']), asks: asks.map((price) => [price, '1']) });
  return book;
}

function minutes(ranges) {
  const flat = { open: '65000', low: '65000', close: '65000' };
  return ranges.map((range, minute) => ({ ...flat, time: minute * 60_000, high: String(65_000 + range) }));
}

describe('the automatic row step', () => {
  const tight = bookOf(['65000', '64999.99', '64999.98'], ['65000.01', '65000.02']);
  const step = (candles, inUse, book = tight) => autoStep(stepNeed(book, candles), '0.01', inUse);

  it('fits a usual minute in six rows, whatever one spike did', () => {
    expect(step(minutes([110, 120, 5000, 100, 130]))).toBe('20');
    expect(step(minutes([3, 4, 3]))).toBe('0.5');
    expect(step(minutes([0, 0, 0]))).toBe('0.01');
  });

  it('measures a market of lone trades from one to the next', () => {
    const lone = ['65000', '65080', '65000', '65080'].map((price, index) => ({
      ...{ open: price, high: price, low: price, close: price },
      time: index * 4 * 60_000,
    }));
    expect(step(lone)).toBe('10');
  });

  it('goes by the price without history, and by the levels in a sparse book', () => {
    expect(step([])).toBe('10');
    expect(step([], undefined, bookOf(['1.3', '1.2', '1.1', '1', '0.01'], ['1.4']))).toBe('0.1');
    expect(step([], undefined, bookOf(['100', '99.6', '99.2', '1'], ['100.4', '100.8']))).toBe('0.5');
    expect(step([], undefined, bookOf(['100'], ['150']))).toBe('5');
    expect(stepNeed(new Book(), [])).toBeUndefined();
  });

  it('pays no heed to far-off orders', () => {
    for (const [bids, asks] of [
      [['64990', '1'], ['65000']],
      [
        ['64990', '2', '1'],
        ['65000', '900000'],
      ],
      [['64990', '63000'], ['65000']],
      [['64990', '1'], []],
    ])
      expect(step([], undefined, bookOf(bids, asks))).toBe('10');
  });

  it('lets the last trade say which of two lone orders is far off', () => {
    const books = [bookOf(['1'], ['65000']), bookOf(['65000'], ['900000'])];
    expect(books.map((book) => step(minutes([0]), undefined, book))).toEqual(['10', '10']);
  });

  it('stays until a measurement is far from it', () => {
    const usual = minutes([120, 120, 120]);
    expect(['5', '10', '50', '200'].map((inUse) => step(usual, inUse))).toEqual(['20', '10', '50', '20']);
  });
});

describe('a step saved with a layout', () => {
  it('applies to its market, while the tick allows it', () => {
    const saved = parseStepChoices(JSON.parse('[{"market":"sim:BTC-USD","step":"0.5"}]'));
    const stepOn = (id, tickSize) => stepFor(saved, { id, tickSize });
    expect([stepOn('sim:BTC-USD', '0.01'), stepOn('sim:BTC-USD', '1'), stepOn('other', '0.01')]).toEqual([
      '0.5',
      undefined,
      undefined,
    ]);
  });
});
