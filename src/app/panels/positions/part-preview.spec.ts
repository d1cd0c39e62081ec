import { Book } from '../../../domain/book';
import { Dec } from '../../../domain/decimal';
import { previewPart } from './part-preview';

describe('The preview of closing a part', () => {
  const market = { quote: 'USD', tickSize: '0.5', takerFeeBps: '10', priceBandBps: 500 };
  const long = { size: '10', cost: '1000', entryFees: '1' };
  const book = new Book();
  book.load({
    bids: [
      ['100', '2'],
      ['98', '2'],
      ['50', '100'],
    ],
    asks: [
      ['101', '1'],
      ['103', '9'],
    ],
  });
  const preview = (position, size, on = undefined) =>
    Object.values(previewPart(position, market, Dec.parse(size), on));

  it('goes by the levels that it would take, on either side', () => {
    expect(preview(long, '2', book)).toEqual(['Closes 2, leaves 8: about -0.40 USD net', 'muted']);
    expect(preview(long, '4', book)).toEqual([
      'Closes 4, leaves 6: about -4.80 USD net, with 100.00 bps of slippage',
      'warning',
    ]);
    expect(preview({ ...long, size: '-10', cost: '-1000' }, '2', book)[0]).toBe(
      'Closes 2, leaves 8: about -4.40 USD net, with 99.01 bps of slippage',
    );
  });

  it('says what the book cannot take within the band', () => {
    expect(preview(long, '10', book)[0]).toMatch(/^The book takes only 4, leaves 6: about -4.80 USD net/);
    expect(preview(long, '1', new Book())).toEqual(['Nothing in the book would fill it now.', 'warning']);
  });

  it('names no result without a live book', () => {
    expect(preview(long, '1')[0]).toBe('Closes 1, leaves 9. There is no live book to price it by.');
  });
});
