import { Book } from './book';

const levels = (...prices) => prices.map((price) => [price, '1']);

describe('Book', () => {
  let book;

  beforeEach(() => {
    book = new Book();
    book.load({ bids: levels('9', '10'), asks: levels('12', '11') });
  });

  it('lists each side best first, to a depth', () => {
    expect(book.snapshot()).toEqual({ bids: levels('10', '9'), asks: levels('11', '12') });
    expect(book.snapshot(1)).toEqual({ bids: levels('10'), asks: levels('11') });
    expect([book.side('buy').best(), book.side('sell').best()]).toEqual(levels('10', '11'));
  });

  it('keeps nothing from before a snapshot', () => {
    book.load({ bids: levels('5'), asks: [] });
    expect(book.snapshot()).toEqual({ bids: levels('5'), asks: [] });
  });

  it('lets the last change to a price win, and ignores the removal of an absent level', () => {
    book.apply({
      bids: [
        ['10', '0'],
        ['10.0', '3'],
        ['8', '0'],
      ],
      asks: [
        ['11', '5'],
        ['11', '0.000'],
      ],
    });
    expect(book.snapshot()).toEqual({
      bids: [
        ['10', '3'],
        ['9', '1'],
      ],
      asks: levels('12'),
    });
  });

  it('leaves an earlier snapshot untouched by changes', () => {
    const before = book.snapshot(1);
    book.apply({ bids: [['10', '7']], asks: [] });
    expect(before.bids).toEqual(levels('10'));
  });

  for (const [bid, ask, crossed] of [
    ['10.9', '11.1', false],
    ['11.1', '10.9', true],
    ['10.5', '10.50', true],
    ['0.000000000000002', '0.000000000000001', true],
    ['999999999999999.999999999999998', '999999999999999.999999999999999', false],
  ]) {
    it(`is ${crossed ? '' : 'not '}crossed by a bid of ${bid} and an ask of ${ask}`, () => {
      book.load({ bids: levels(bid), asks: levels(ask) });
      expect(book.isCrossed).toBe(crossed);
    });
  }

  it('is not crossed once the levels that a bid passed are removed', () => {
    book.apply({ bids: levels('13'), asks: [['11', '0']] });
    expect(book.isCrossed).toBeTrue();
    book.apply({ bids: [], asks: [['12', '0']] });
    expect(book.isCrossed).toBeFalse();
  });
});
