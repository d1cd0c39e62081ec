import fc from 'fast-check';
import { nameFault, pairName } from '../../domain/market-names';
import { BTC } from '../testing/kraken-frames';
import { headerLine } from '../testing/recordings';
import { BOOK_HEADER, bookCsv, read, tradesCsv } from './tardis/testing/csv';

function fileOf(exchange, ...symbols) {
  const rows = symbols.flatMap((symbol) =>
    ['bid,1', 'ask,2'].map((level) => `${exchange},"${symbol.replaceAll('"', '""')}",1,1,true,${level},1\n`),
  );
  return `${BOOK_HEADER}\n${rows.join('')}`;
}

const idsIn = async (content) => (await read(content)).instruments.map(pairName);

describe('The symbols of a file', () => {
  const files = {
    'may be in any script, case and punctuation': [
      ['binance', '币安人生usdt', 'Big Cat/USDC', 'USD+USDT', 'A,BUSDT'],
      ['币安人生-USDT', 'BIG CAT-USDC', 'USD+-USDT', 'A_B-USDT'],
    ],
    'stay whole where they share a pair': [
      ['deribit', 'BTC-PERPETUAL', 'BTC-25SEP26', 'ETH-PERPETUAL'],
      ['BTC-PERPETUAL-USD', 'BTC-25SEP26-USD', 'ETH-USD'],
    ],
    'leave a pair to the one that spells it': [
      ['bitflyer', 'FX_BTC_JPY', 'BTC_JPY'],
      ['FX_BTC_JPY-JPY', 'BTC-JPY'],
    ],
    'are numbered where even that would not part them': [
      ['kraken', 'A/USD', 'A-USD', 'A.USD/USD'],
      ['A.USD-USD', 'A-USD-USD', 'A.USD~2-USD'],
    ],
    'may differ only in case, if each has a book': [
      ['hyperliquid', 'kCAT', 'KCAT'],
      ['kCAT-USD', 'KCAT-USD'],
    ],
  };
  for (const [behaviour, [file, ids]] of Object.entries(files)) {
    it(behaviour, async () => expect(await idsIn(fileOf(...file))).toEqual(ids));
  }

  it('are otherwise one market in any case, however an accent is encoded', async () => {
    const { markets } = await read(
      bookCsv(['1 true bid 4 1 e\u0301usdt', '1 true ask 5 1 ÉUSDT']),
      tradesCsv(['2 1 buy 5 3 éUsdt']),
    );
    expect(markets.map(({ symbol, asks, buyVolume }) => [symbol, asks.length, buyVolume])).toEqual([
      ['ÉUSDT', 1, '3'],
    ]);
  });

  it('always give ids that are distinct, printable and short enough', async () => {
    const parts = fc.constantFrom(
      'BTC',
      'USD',
      'KRW',
      'PERP',
      'FX',
      '9'.repeat(18),
      '币',
      '🐸',
      ...'-_/:.,~2 "',
    );
    const symbol = fc.array(parts, { minLength: 1, maxLength: 7 }).map((each) => each.join('').trim() || 'X');
    const exchange = fc.constantFrom('binance', 'bitfinex', 'deribit', 'dydx', 'upbit', 'woo-x', 'elsewhere');
    const property = fc.asyncProperty(
      exchange,
      fc.uniqueArray(symbol, { minLength: 1 }),
      async (name, symbols) => {
        const { instruments } = await read(fileOf(name, ...symbols));
        const ids = instruments.map(pairName);
        expect(new Set(ids).size).toBe(symbols.length);
        expect(ids.filter((id) => id.length > 70 || id.includes(','))).toEqual([]);
        expect(instruments.filter(({ base, quote }) => nameFault(base) ?? nameFault(quote))).toEqual([]);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('are read from a Tickbook header in any script, and never share an id there', async () => {
    const instruments = [
      { symbol: '币安人生USDT', tickSize: '1', lotSize: '1' },
      { ...BTC, symbol: 'X', base: '币安人生', quote: 'USDT' },
    ];
    expect(await idsIn(headerLine({ venue: 'binance', instruments }))).toEqual([
      '币安人生-USDT',
      '币安人生~2-USDT',
    ]);
  });

  const refusals = {
    'symbol "BTC\\u{202E}DSU" has a control, invisible or direction-changing character': 'BTC\u202eDSU',
    'symbol "A\\u001b[2J" has a control': 'A\x1b[2J',
    'symbol "\ufffdUSDT" has bytes that are not UTF-8': '\ufffdUSDT',
    'is longer than 128 characters': 'A'.repeat(129),
    'symbol is empty': '',
  };
  for (const [message, symbol] of Object.entries(refusals)) {
    it(`are refused with: ${message}`, async () => {
      for (const content of [
        fileOf('kraken', symbol),
        `${headerLine({ instruments: [{ ...BTC, symbol }] })}\n`,
      ]) {
        expect(await read(content).catch((error) => error.message)).toContain(message);
      }
    });
  }
});
