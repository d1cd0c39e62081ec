import { Book } from '../../../domain/book';
import { Dec } from '../../../domain/decimal';
import { depthInView } from './depth-in-view';
import { PriceAxis } from './price-axis';
import { rungsOf } from './rungs';

function bookOf(bids, asks) {
  const book = new Book();
  book.load({ bids: bids.map((price) => [price, '0.1']), asks: asks.map((price) => [price, '0.1']) });
  return book;
}
const windowOf = (step, top, count) => ({ axis: new PriceAxis(Dec.parse(step)), top, count });
const listed = (sizes) => Array.from(sizes, ([row, size]) => `${row}: ${size}`);

describe('the depth in view', () => {
  it('rounds bids down and asks up, and takes exactly what falls in its rows', () => {
    const prices = ['12', '11.99', '11', '10.5', '10', '9.5', '9'];
    const { bids, asks } = depthInView(bookOf(prices, prices), windowOf('1', 11n, 2));
    expect(listed(bids)).toEqual(['11: 0.2', '10: 0.2']);
    expect(listed(asks)).toEqual(['10: 0.2', '11: 0.2']);
  });

  it('is exact beyond the reach of a float', () => {
    const price = '123456789012.000000000001';
    const window = windowOf('0.000000000001', 123456789012000000000002n, 3);
    expect(listed(depthInView(bookOf([price], []), window).bids)).toEqual(['123456789012000000000001: 0.1']);
    expect(rungsOf(window, { takerFeeBps: '5' }, [], undefined)[1].price).toBe(price);
  });
});
