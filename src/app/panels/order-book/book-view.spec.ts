import { Book } from '../../../domain/book';
import { Dec } from '../../../domain/decimal';
import { bookView, ownSizes, visibleBook } from './book-view';

const market = { tickSize: '0.1', lotSize: '0.01' };

function visible(bids, asks, rows = 3, step = undefined) {
  const book = new Book();
  book.load({ bids, asks });
  return visibleBook(book, rows, step);
}

describe('the book view', () => {
  it('keeps huge and off-lot sizes exact, and widens the column for them', () => {
    const view = bookView(
      visible(
        [
          ['10.05', '9007199254740993'],
          ['9', '0.001'],
        ],
        [],
      ),
      market,
    );
    expect(view.bids.map((row) => row.total)).toEqual(['9007199254740993', '9007199254740993.001']);
    expect([view.pricePlaces, view.sizePlaces]).toEqual([2, 3]);
  });

  it('gives the true spread while grouped', () => {
    const view = bookView(visible([['99.9', '3']], [['100.1', '1']], 3, Dec.of(5)), market);
    expect([view.bids[0].price, view.asks[0].price]).toEqual(['95', '105']);
    expect(view.spread).toEqual({ mid: '100', width: '0.2', bps: '20.00' });
    expect(view.bidPercent).toBe(75);
  });

  it("marks the user's unfilled size on the group that holds it", () => {
    const order = (side, price) => ({ side, price, size: '2', filled: '0.5' });
    const sizes = ownSizes(
      [order('sell', '101'), order('sell', '104'), order('buy', '99')],
      'sell',
      Dec.of(5),
    );
    expect([...sizes].map(String)).toEqual(['105,3']);
  });
});
