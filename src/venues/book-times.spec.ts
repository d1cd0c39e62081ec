import { binance } from './binance/binance';
import { coinbase } from './coinbase/coinbase';
import { kraken } from './kraken/kraken';
import { decoding } from './testing/decoding';
import { snapshotFrame, stamped } from './testing/kraken-frames';
import { tickbook } from './tickbook/tickbook';

const TIME = Date.UTC(2030, 0, 1);
const after = (ms) => new Date(TIME + ms).toISOString().replace('Z', '789Z');
const timesOf = ({ events }) => events.map(({ venueTime }) => venueTime && venueTime - TIME);

describe("A book event bears the venue's own time, and is sound without it", () => {
  it("from Binance's diffs, and on a snapshot from the last diff that was applied to it", () => {
    const feed = decoding(binance, 'BTCUSDT');
    const diff = (u, E) => feed.frame({ e: 'depthUpdate', E, s: 'BTCUSDT', U: u, u, b: [], a: [] });
    diff(2, TIME + 100);
    const body = JSON.stringify({ lastUpdateId: 1, bids: [], asks: [] });
    feed.input({ kind: 'reply', url: '/api/v3/depth?symbol=BTCUSDT', body });
    diff(3, TIME + 200);
    diff(4, 'soon');
    expect([timesOf(feed), feed.failures]).toEqual([[100, 200, undefined], []]);
  });

  it("from another market's frames, on the snapshot of a Binance market that has sent nothing", () => {
    const feed = decoding(binance, 'BTCUSDT', 'ETHUSDT');
    const diff = { e: 'depthUpdate', E: TIME, s: 'ETHUSDT', U: 1, u: 1, b: [], a: [] };
    feed.input({ kind: 'frame', time: 5000, text: JSON.stringify(diff) });
    const body = JSON.stringify({ lastUpdateId: 1, bids: [], asks: [] });
    feed.input({ kind: 'reply', time: 5300, url: '/api/v3/depth?symbol=BTCUSDT', body });
    expect(timesOf(feed)).toEqual([300]);
  });

  it("from Coinbase's last change, or else its frame", () => {
    const feed = decoding(coinbase, 'BTC-USD');
    const frames = [['1970-01-01T00:00:00Z'], [after(30), after(20)], [undefined]];
    for (const [sequence_num, times] of frames.entries()) {
      const updates = times.map((event_time) => ({
        side: 'bid',
        price_level: '1',
        new_quantity: '1',
        event_time,
      }));
      const events = [{ type: sequence_num === 0 ? 'snapshot' : 'update', product_id: 'BTC-USD', updates }];
      feed.frame({ channel: 'l2_data', sequence_num, timestamp: after(500 + sequence_num), events });
    }
    expect(timesOf(feed)).toEqual([500, 30, 502]);
  });

  it("from Kraken's message", () => {
    const feed = decoding(kraken, 'BTC/USD');
    const frame = snapshotFrame({ bids: '1.00:1.00' });
    feed.frame(stamped(frame, TIME + 40));
    feed.frame(frame);
    expect([timesOf(feed), feed.failures]).toEqual([[40, undefined], []]);
  });

  it("from a Tickbook server's frame, only for a market whose trades it stamps too", () => {
    const feed = decoding(tickbook, 'BTC-USD');
    const data = { status: 'live', bids: [], asks: [] };
    for (const channel of ['book:sim:BTC-USD', 'book:kraken:BTC-USD'])
      feed.frame({ channel, type: 'snapshot', epoch: 'a', seq: 1, time: TIME + 50, data });
    expect(timesOf(feed)).toEqual([50, undefined]);
  });
});
