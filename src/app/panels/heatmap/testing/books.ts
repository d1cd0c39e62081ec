import { Book } from '../../../../domain/book';

/** A book from each side's sizes by price. */
export function bookOf(bids, asks) {
  const book = new Book();
  book.load({ bids: Object.entries(bids), asks: Object.entries(asks) });
  return book;
}

/** A batch of trades, each given as `[time, side, size, price]`. */
export function batchOf(trades, extra = {}) {
  return {
    trades: trades.map(([time, side = 'buy', size = '1', price = '101']) => ({
      id: '1',
      time,
      side,
      size,
      price,
    })),
    reset: false,
    gap: false,
    ...extra,
  };
}
