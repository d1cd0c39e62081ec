import { signal } from '@angular/core';
import { bookColumns, columnsFor } from './book-columns';
import { bookView } from './book-view';

const PEPE = { digits: { price: 1, size: 10, total: 11 }, pricePlaces: 9, sizePlaces: 0 };

describe('The book’s columns', () => {
  const written = (width) =>
    bookColumns(width, PEPE).map(
      ({ name, write }) => write(name === 'price' ? '0.000009374' : '7092342692').text,
    );

  it('round sizes before they give up the total, and never touch a price', () => {
    expect([400, 265, 200].map(written)).toEqual([
      ['0.000009374', '7,092,342,692', '7,092,342,692'],
      ['0.000009374', '7.092B', '7.092B'],
      ['0.000009374', '7.092B'],
    ]);
  });

  it('stay as they are when a long size leaves, until the market changes', () => {
    const viewOf = (size) => bookView({ bids: [['1', size]], asks: [] }, { tickSize: '1', lotSize: '1' });
    const [view, market] = [signal(viewOf('7092342692')), signal('a')];
    const columns = columnsFor(view, signal(265), market);
    const before = columns();
    view.set(viewOf('50000'));
    expect(columns()).toBe(before);
    market.set('b');
    expect(columns()[1].write('50000').text).toBe('50,000');
  });
});
