import { gzipSync } from 'node:zlib';
import { LOOK_AHEAD_ROWS } from './tardis-recording';
import { BOOK_HEADER, bookCsv, eventsOf, open, read, START_MS, tradesCsv } from './testing/csv';

const SNAPSHOT = ['1 true bid 100 1', '1 true ask 101 2'];
const BOOK = bookCsv([...SNAPSHOT, '3 false bid 100 0.5', '5 false ask 102 1']);
const TRADES = tradesCsv(['3 7 sell 100 0.5', '4 8 buy 101 0.25']);

async function finalBook(rows) {
  const { markets } = await read(bookCsv(rows));
  const [{ bids, asks, status }] = markets;
  return `${status} ${bids.join(' ')} | ${asks.join(' ')}`;
}

describe('Tardis files', () => {
  it('merge by arrival in either order, a trade before the change that it caused', async () => {
    for (const files of [
      [BOOK, TRADES],
      [gzipSync(TRADES), gzipSync(BOOK)],
    ]) {
      const steps = [];
      for await (const batch of (await open(...files)).events()) {
        steps.push(...batch.map(({ kind, time }) => `${kind} ${time - START_MS}`));
      }
      expect(steps).toEqual(['snapshot 1', 'trades 3', 'delta 3', 'trades 4', 'delta 5', 'status 5']);
    }
  });

  it('claim no check that they cannot make', async () => {
    const { checks, markets } = await read(BOOK, TRADES);
    expect(checks).toBe(0);
    expect(markets[0]).toEqual(
      jasmine.objectContaining({
        integrity: { method: 'none', checks: 0, resyncs: 0 },
        buyVolume: '0.25',
        sellVolume: '0.5',
      }),
    );
  });

  const books = {
    'skip rows before the first snapshot': [['0 false bid 99 9', ...SNAPSHOT], 'ended 100,1 | 101,2'],
    'apply a whole message before looking for a crossed book': [
      [...SNAPSHOT, '2 false bid 101 3', '2 false ask 101 0', '2 false ask 103 1'],
      'ended 101,3 100,1 | 103,1',
    ],
    'start again at a snapshot, even within a message': [
      [...SNAPSHOT, '2 false bid 99 1', '2 true bid 98 1', '2 true ask 105 1', '2 false ask 105 4'],
      'ended 98,1 | 105,4',
    ],
    'start again at a snapshot that follows another': [
      [...SNAPSHOT, '2 true bid 99 1', '2 true ask 102 1'],
      'ended 99,1 | 102,1',
    ],
    'join a snapshot that came in parts': [['1 true bid 100 1', '2 true ask 101 2'], 'ended 100,1 | 101,2'],
    'keep every digit': [
      ['1 true bid 0.000000011 90071992547409931.00000001', '1 true ask 1.2e-8 1E+3'],
      'ended 0.000000011,90071992547409931.00000001 | 0.000000012,1000',
    ],
  };
  for (const [behaviour, [rows, expected]] of Object.entries(books)) {
    it(behaviour, async () => expect(await finalBook(rows)).toBe(expected));
  }

  it("stamp a book event with its latest row's venue time, where there is one to read", async () => {
    const stamps = async (text) => (await eventsOf(text)).slice(0, -1).map(({ venueTime }) => venueTime);
    const first = (START_MS + 1) * 1000 + 123 - 5000;
    expect(await stamps(BOOK)).toEqual([-4, -2, 0].map((ms) => START_MS + ms));
    expect((await stamps(BOOK.replace(String(first), String(first + 1900))))[0]).toBe(START_MS - 2);
    expect((await stamps(BOOK.replaceAll(String(first), `${first}.0`)))[0]).toBe(START_MS - 4);
    for (const cell of ['', 'n/a', '0', '1.72316E+15', '2024-08-09', String(START_MS)]) {
      expect(await stamps(BOOK.replaceAll(String(first), cell))).toEqual([undefined, START_MS - 2, START_MS]);
    }
    expect(await stamps(BOOK.replace(',timestamp', ',note'))).toEqual([undefined, undefined, undefined]);
  });

  const EMPTY = { 'no bytes': '', 'a gzip of nothing': gzipSync(''), 'only a header': tradesCsv([]) };
  for (const [content, empty] of Object.entries(EMPTY)) {
    it(`play the book, with a warning, beside trades with ${content}`, async () => {
      for (const files of [
        [BOOK, empty],
        [empty, BOOK],
      ]) {
        const { markets, warnings } = await read(...files);
        expect(markets).toEqual([{ ...(await read(BOOK)).markets[0], tradesMissing: true }]);
        expect(warnings).toEqual([
          jasmine.stringContaining(
            `${files.indexOf(empty) + 1}.csv is empty, so the book plays without trades`,
          ),
        ]);
      }
    });
  }

  it("infer the tick and lot, ignoring a float's noise", async () => {
    const rows = Array.from({ length: 40 }, (_, index) => `1 true bid ${100 + index / 2} 0.25`);
    const { instruments } = await read(
      bookCsv([...rows, '2 false bid 100 0.30000000000000004']),
      tradesCsv(['3 1 buy 100.1 0.001']),
    );
    expect(instruments[0]).toEqual(jasmine.objectContaining({ tickSize: '0.5', lotSize: '0.001' }));
  });

  it('say what they leave out', async () => {
    const filler = Array.from({ length: LOOK_AHEAD_ROWS }, () => '2 false bid 99 1');
    const { warnings } = await read(
      bookCsv([...SNAPSHOT, ...filler, '3 true bid 1 1 LATE']),
      tradesCsv(['1 7 unknown 100 1']),
    );
    expect(warnings).toEqual([
      'Line 2 of 2.csv: trades whose side is unknown, like this one, are left out.',
      jasmine.stringContaining(`Line ${LOOK_AHEAD_ROWS + 4} of 1.csv: LATE is left out`),
    ]);
  });

  const refusals = {
    'Line 1: this file holds only trades': [TRADES],
    'Line 1 of 2.csv: this is a second book file': [BOOK, BOOK],
    'Line 2 of 2.csv: the exchange is okex, but the book is from binance': [
      BOOK,
      TRADES.replaceAll('binance', 'okex'),
    ],
    'Line 1: no row follows the header, so there is no book': [BOOK_HEADER],
    'Line 1: the file is empty, so there is no book': [gzipSync('')],
    'Line 1 of 2.csv: the file is empty, so there is no book': [TRADES, ''],
    'Line 1 of 1.csv: the file is empty, so there is no book': ['', ''],
    'Line 1 of 3.csv: the file is empty. Open a book with one trades file': [BOOK, TRADES, ''],
    'Line 1: the header lacks side, price, amount, is_snapshot': [
      'exchange,symbol,timestamp,local_timestamp,ask_price\n',
    ],
  };
  for (const [message, files] of Object.entries(refusals)) {
    it(`are refused with "${message}"`, () =>
      expectAsync(read(...files)).toBeRejectedWithError(new RegExp(`^${message}`)));
  }
});
