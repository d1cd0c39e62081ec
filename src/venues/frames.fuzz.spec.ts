import assert from 'node:assert/strict';
import { fuzz, plainDecimal } from '../testing/fuzz';
import { binance } from './binance/binance';
import { coinbase } from './coinbase/coinbase';
import { kraken } from './kraken/kraken';
import { BTC, snapshotFrame, tradeFrame, updateFrame } from './testing/kraken-frames';
import { tickbook } from './tickbook/tickbook';

const TIME = '2026-01-02T03:04:05.678901Z';
const frame = (body) => ({ kind: 'frame', text: typeof body === 'string' ? body : JSON.stringify(body) });
const numbersAsText = (text) => JSON.parse(text.replace(/("(?:price|qty)"\s*:\s*)(-?\d[^,}\s]*)/g, '$1"$2"'));

/** An RFC 3339 time in UTC, field by field, without the guesses that `Date.parse` makes. */
function utc(text) {
  const [, ...fields] = /^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)(?:\.(\d+))?Z$/i.exec(text) ?? [];
  const [year, month, ...rest] = fields.slice(0, 6).map(Number);
  const time = new Date(
    Date.UTC(2000, month - 1, ...rest, Number((fields[6] ?? '').padEnd(3, '0').slice(0, 3))),
  );
  return time.setUTCFullYear(year);
}

const coinbaseBook = (sequence_num, type, price_level, new_quantity) => ({
  channel: 'l2_data',
  sequence_num,
  events: [{ type, product_id: 'BTC-USD', updates: [{ side: 'bid', price_level, new_quantity }] }],
});
const ownFrame = (channel, prevSeq, data) => ({
  channel: `${channel}:sim:BTC-USD`,
  type: prevSeq === null ? 'snapshot' : 'update',
  epoch: 'e',
  seq: (prevSeq ?? 0) + 1,
  prevSeq,
  data,
});

/** For each venue: what makes its book live, a change and a trade to damage, and a plain reading of each. */
const CASES = [
  {
    venue: kraken,
    symbol: BTC.symbol,
    start: frame(snapshotFrame({ bids: '100.0:1.00000000' })),
    change: updateFrame({ bids: '99.5:2.25000000' }, { bids: '100.0:1.00000000 99.5:2.25000000' }),
    trade: tradeFrame('update', [{ id: 7 }]),
    parse: numbersAsText,
    bids: ({ data }) => (data[0].bids ?? []).map(({ price, qty }) => [price, qty]),
    traded: ({ data: [{ price, qty, side, timestamp }] }) => [price, qty, side, utc(timestamp)],
  },
  {
    venue: coinbase,
    symbol: 'BTC-USD',
    start: frame(coinbaseBook(0, 'snapshot', '100', '1')),
    change: coinbaseBook(1, 'update', '99.50', '2.25'),
    trade: {
      channel: 'market_trades',
      sequence_num: 1,
      events: [
        {
          type: 'update',
          trades: [
            { trade_id: '7', product_id: 'BTC-USD', price: '100.5', size: '0.25', side: 'BUY', time: TIME },
          ],
        },
      ],
    },
    bids: ({ events }) => events[0].updates.map((update) => [update.price_level, update.new_quantity]),
    traded: ({ events: [{ trades }] }) => {
      const [{ price, size, side, time }] = trades;
      return [price, size, { BUY: 'sell', SELL: 'buy' }[side], utc(time)];
    },
  },
  {
    venue: binance,
    symbol: 'BTCUSDT',
    start: {
      kind: 'reply',
      url: 'http://127.0.0.1/api/v3/depth?symbol=BTCUSDT&limit=1000',
      body: JSON.stringify({ lastUpdateId: 10, bids: [['100', '1']], asks: [] }),
    },
    change: { e: 'depthUpdate', s: 'BTCUSDT', U: 11, u: 11, b: [['99.50', '2.25']], a: [] },
    trade: { e: 'trade', s: 'BTCUSDT', t: 7, T: 1_800_000_000_000, p: '100.50', q: '0.25', m: true },
    bids: ({ b }) => b,
    traded: ({ p, q, m, T }) => [p, q, m ? 'sell' : 'buy', T],
  },
  {
    venue: tickbook,
    symbol: 'BTC-USD',
    start: frame(ownFrame('book', null, { status: 'live', bids: [['100', '1']], asks: [] })),
    change: ownFrame('book', 1, { status: 'live', bids: [['99.5', '2.25']], asks: [] }),
    trade: ownFrame('trades', null, {
      trades: [{ id: '7', time: 9, price: '100.5', size: '0.25', side: 'buy' }],
    }),
    bids: ({ data }) => data.bids,
    traded: ({ data }) => ['price', 'size', 'side', 'time'].map((key) => data.trades[0][key]),
  },
];

for (const { venue, symbol, start, change, trade, parse = JSON.parse, bids, traded } of CASES) {
  describe(`Damaged frames from ${venue.name}`, () => {
    const damaged = (body) => (fuzzer) => fuzzer.damage(frame(body).text);

    function decode(text, kind) {
      const decoder = venue.createDecoder({});
      decoder.track({ ...BTC, symbol });
      decoder.decode({ ...start, time: 1 });
      const { events, failures } = decoder.decode({ kind: 'frame', time: 2, text });
      const event = events.find((other) => other.kind === kind);
      if (kind === 'delta') assert.ok(!event || failures.length === 0, 'a change that failed was passed on');
      return event;
    }

    it('change the book as written, or not at all', () =>
      fuzz(venue.id, 1500, damaged(change), (text) => {
        const delta = decode(text, 'delta');
        if (!delta) return 'refused';
        const written = bids(parse(text)).map((level) => level.slice(0, 2).map(plainDecimal));
        assert.deepEqual(delta.bids, written);
        for (const [price, size] of delta.bids) assert.ok(Number(price) > 0 && Number(size) >= 0);
        return 'accepted';
      }));

    it('give the trade as written, or none', () =>
      fuzz(venue.id, 1500, damaged(trade), (text) => {
        const read = decode(text, 'trades')?.trades[0];
        if (!read) return 'refused';
        const [price, size, ...rest] = traded(parse(text));
        const written = [plainDecimal(price), plainDecimal(size), ...rest];
        assert.deepEqual([read.price, read.size, read.side, read.time], written);
        return 'accepted';
      }));
  });
}
