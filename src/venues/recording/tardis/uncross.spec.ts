import fc from 'fast-check';
import { Book } from '../../../domain/book';
import { bookCsv, eventsOf, read } from './testing/csv';

const SNAPSHOT = [
  '1 true bid 99 1',
  '1 true bid 100 1',
  '1 true ask 101 1',
  '1 true ask 102 1',
  '1 true ask 105 1',
];

describe('A Tardis book that crosses', () => {
  const cases = {
    'loses the ask that a bid has reached, and plays on': [
      [...SNAPSHOT, '2 false bid 101 2', '3 false ask 101 0', '4 false ask 104 1'],
      '101 100 99 | 102 104 105; 1 asks at 7',
    ],
    'loses every bid that an ask has passed': [
      [...SNAPSHOT, '2 false ask 99 1'],
      ' | 99 101 102 105; 2 bids at 7',
    ],
    'loses the older side when a message changes both': [
      [...SNAPSHOT, '2 false bid 103 1', '2 false ask 104 1'],
      '103 100 99 | 104 105; 2 asks at 8',
    ],
    'loses its bids when a message sets both best prices': [
      [...SNAPSHOT, '2 false ask 100 1', '2 false bid 100.5 1'],
      '99 | 100 101 102 105; 2 bids at 8',
    ],
    'loses its bids within a snapshot': [
      [...SNAPSHOT, '1 true bid 103 1'],
      '100 99 | 101 102 105; 1 bids at 7',
    ],
    "loses a snapshot's levels to a change in the same message": [
      [...SNAPSHOT, '1 false bid 101 1'],
      '101 100 99 | 102 105; 1 asks at 7',
    ],
    'takes a removed level back when the file sets it again': [
      [...SNAPSHOT, '2 false bid 101 1', '3 false ask 101 4'],
      '100 99 | 101 102 105; 1 asks at 7,1 bids at 8',
    ],
  };
  for (const [behaviour, [rows, expected]] of Object.entries(cases)) {
    it(behaviour, async () => {
      const { markets, repairs, failureCount } = await read(bookCsv(rows));
      const [{ bids, asks, status, integrity }] = markets;
      const prices = (levels) => levels.map(([price]) => price).join(' ');
      const removals = repairs.map(({ levels, removed, line }) => `${levels} ${removed} at ${line}`);
      expect(`${prices(bids)} | ${prices(asks)}; ${removals}`).toBe(expected);
      expect([status, failureCount, integrity.repairs]).toEqual(['ended', 0, repairs.length]);
    });
  }

  it('counts its repairs through later snapshots, and warns once', async () => {
    const { markets, warnings } = await read(
      bookCsv([...SNAPSHOT, '2 false bid 102 1', '3 false ask 102 1', '4 true bid 1 1']),
    );
    expect(markets[0].integrity.repairs).toBe(2);
    expect(warnings).toEqual([jasmine.stringMatching(/^Line 7: .* first of 2 crossings .* 3 older levels/)]);
  });

  it('is never crossed for whoever applies its events', async () => {
    const row = fc.tuple(fc.nat(1), fc.nat(9), fc.constantFrom('bid', 'ask'), fc.nat(6), fc.nat(2));
    const property = fc.asyncProperty(fc.array(row, { maxLength: 30 }), async (rows) => {
      let ms = 1;
      const lines = rows.map(
        ([step, kind, side, price, size]) => `${(ms += step)} ${kind === 0} ${side} ${98 + price} ${size}`,
      );
      const book = new Book();
      for (const event of (await eventsOf(bookCsv([...SNAPSHOT, ...lines]))).slice(0, -1)) {
        book[event.kind === 'snapshot' ? 'load' : 'apply'](event);
        expect(book.isCrossed).toBeFalse();
      }
    });
    await fc.assert(property, { seed: 1 });
  });
});
