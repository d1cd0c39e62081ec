import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { capturePath } from '../../testing/captures';
import { until, useVenues } from './testing/test-venue';

/** A capture outlasts any deadline that matters here. */
const PATIENT = { limits: { silenceMs: 60_000 } };

function expectedBook(name, symbol) {
  const { bids, asks } = JSON.parse(readFileSync(capturePath(`${name}.expected.json`), 'utf8')).markets[
    symbol
  ];
  return { bids, asks };
}

describe('Real captures over a socket', () => {
  const start = useVenues();

  it("pass every one of Kraken's checksums", async () => {
    const { mock, follow } = await start('kraken', { ...PATIENT, settings: { depth: 25 } });
    mock.loadCapture(capturePath('kraken-btcusd.jsonl.gz'));
    const btc = follow('BTC');
    await until(() => btc.integrity?.checks === 2052);
    expect([btc.book.snapshot(10), btc.reasons]).toEqual([expectedBook('kraken-btcusd', 'BTC/USD'), []]);
  });

  it("bring Coinbase's products and its 5 MB snapshot", async () => {
    const { mock, venue, follow } = await start('coinbase', PATIENT);
    mock.loadCapture(capturePath('coinbase-btc-eth.jsonl.gz'));
    const symbols = (await venue.instruments()).map(({ symbol }) => symbol);
    expect(symbols).toContain('BTC-USD');
    expect(symbols).not.toContain('BTC-USDC');
    const [btc, eth] = [follow('BTC'), follow('ETH')];
    const books = ['BTC-USD', 'ETH-USD'].map((symbol) => expectedBook('coinbase-btc-eth', symbol));
    await until(() => isDeepStrictEqual([btc.book.snapshot(10), eth.book.snapshot(10)], books));
    expect([btc.reasons, eth.reasons]).toEqual([[], []]);
  });

  it("join Binance's diffs to its snapshot, and ask for another as the market moves", async () => {
    const { mock, live } = await start('binance', PATIENT);
    mock.loadCapture(capturePath('binance-btcusdt.jsonl.gz'));
    const btc = await live('BTC');
    mock.playRestOfCapture();
    const book = expectedBook('binance-btcusdt', 'BTCUSDT');
    await until(() => btc.trades.length === 19_904 && isDeepStrictEqual(btc.book.snapshot(10), book));
    await until(() => mock.requests.length > 1);
    // The capture has only its first snapshot to give, which by then is too old to use.
    expect([btc.reasons, btc.integrity.incomplete]).toEqual([[], true]);
  });
});
