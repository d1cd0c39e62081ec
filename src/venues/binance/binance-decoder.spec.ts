import { decoding } from '../testing/decoding';
import { levels } from '../testing/kraken-frames';
import { binance, binanceUs } from './binance';

function start() {
  const feed = decoding(binance, 'BTCUSDT');
  return {
    ...feed,
    diff: (U, u, bids) => feed.frame({ e: 'depthUpdate', s: 'BTCUSDT', U, u, b: levels(bids), a: [] }),
    snapshot: (lastUpdateId, bids, limit = 1000) =>
      feed.input({
        kind: 'reply',
        url: `http://127.0.0.1/api/v3/depth?symbol=BTCUSDT&limit=${limit}`,
        body: JSON.stringify({ lastUpdateId, bids: levels(bids), asks: [['900', '1']] }),
      }),
  };
}

const ladder = (best, count, size) =>
  Array.from({ length: count }, (_, n) => `${best - n}:${size}`).join(' ');

describe("Binance's decoder", () => {
  it('skips the diffs that a snapshot includes, and applies the one that straddles it', () => {
    const feed = start();
    feed.diff(1, 5, '50:1');
    feed.diff(6, 12, '99:2');
    feed.snapshot(10, '100:1');
    feed.diff(13, 13, '98:3');
    expect([feed.bids(), feed.decoder.checks, feed.failures]).toEqual(['100:1 99:2 98:3', 2, []]);
  });

  it('passes over a snapshot older than the diffs, which is no failure', () => {
    const feed = start();
    feed.diff(20, 21, '99:2');
    feed.snapshot(10, '100:1');
    expect([feed.events, feed.failures]).toEqual([[], []]);
  });

  it('fails at a gap, among buffered diffs too', () => {
    const feed = start();
    feed.diff(11, 11, '99:2');
    feed.diff(13, 13, '98:2');
    feed.snapshot(10, '100:1');
    feed.snapshot(13, '100:1');
    feed.diff(15, 15, '97:2');
    expect(feed.failures).toEqual(['BTCUSDT sequence', 'BTCUSDT sequence']);
    expect([feed.steps(), feed.bids()]).toEqual([['stale', 'snapshot', 'stale'], '100:1']);
  });

  it('brings a later snapshot up to date before it shows, and counts no diff twice', () => {
    const feed = start();
    feed.snapshot(10, '100:1');
    feed.diff(11, 11, '100:2');
    feed.diff(12, 12, '100:3');
    feed.snapshot(11, '100:2 80:1');
    expect([feed.bids(), feed.decoder.checks, feed.events.at(-1).integrity.resyncs]).toEqual([
      '100:3 80:1',
      2,
      0,
    ]);
  });

  it('takes a later snapshot that is ahead of the diffs, and never goes back', () => {
    const feed = start();
    feed.snapshot(10, '100:1');
    feed.diff(11, 11, '100:2');
    feed.snapshot(13, '100:4');
    feed.diff(12, 12, '100:3');
    feed.snapshot(11, '100:2');
    expect(feed.bids()).toBe('100:4');
    feed.diff(13, 14, '100:5');
    expect([feed.bids(), feed.failures]).toEqual(['100:5', []]);
  });

  it('wants a snapshot half-way to the edge, and is incomplete near it until it gets one', () => {
    const feed = start();
    const incomplete = () => feed.events.at(-1).integrity.incomplete;
    feed.snapshot(10, ladder(500, 100, 1), 100);
    expect([feed.diff(11, 11, ladder(500, 40, 0)).snapshotDue, incomplete()]).toEqual([undefined, undefined]);
    expect([feed.diff(12, 12, ladder(500, 60, 0)).snapshotDue, incomplete()]).toEqual(['BTCUSDT', undefined]);
    feed.diff(13, 13, ladder(500, 95, 0));
    expect([incomplete(), feed.failures]).toEqual([true, []]);
    feed.snapshot(13, ladder(405, 100, 1), 100);
    expect(incomplete()).toBeUndefined();
  });

  it('knows a side that is shorter than the limit in full', () => {
    const feed = start();
    feed.snapshot(10, ladder(500, 20, 1));
    expect(feed.diff(11, 11, ladder(500, 20, 0)).snapshotDue).toBeUndefined();
  });

  it('keeps off-tick, nine-decimal and huge values exact', () => {
    const feed = start();
    feed.snapshot(10, '100.00500000:1');
    feed.diff(11, 11, '0.000000001:9007199254740993.10000000');
    expect(feed.events.at(-1).bids).toEqual([['0.000000001', '9007199254740993.1']]);
    expect(feed.bids()).toBe('100.005:1 0.000000001:9007199254740993.1');
  });

  it('emits nothing from a crossed or unreadable diff', () => {
    for (const [bids, check] of [
      ['901:1', 'crossed'],
      ['99:lots', 'malformed'],
      ['99:-1', 'malformed'],
    ]) {
      const feed = start();
      feed.snapshot(10, '100:1');
      feed.diff(11, 11, bids);
      expect([feed.steps(), feed.failures]).toEqual([['snapshot', 'stale'], [`BTCUSDT ${check}`]]);
    }
  });

  it('splits symbols at their quote currency', () => {
    const split = (venue) => (symbol) => Object.values(venue.splitSymbol(symbol)).join('-');
    expect(['BTCUSDT', 'ETHBTC', 'BTCFDUSD', 'USDTTRY', '1INCHUSDC'].map(split(binance))).toEqual([
      'BTC-USDT',
      'ETH-BTC',
      'BTC-FDUSD',
      'USDT-TRY',
      '1INCH-USDC',
    ]);
    expect(['DOTUSD', 'BNBUSD', 'USDTUSD'].map(split(binanceUs))).toEqual(['DOT-USD', 'BNB-USD', 'USDT-USD']);
  });
});
