import { decoding } from '../testing/decoding';
import { levels } from '../testing/kraken-frames';
import { coinbase } from './coinbase';

const event = (type, bids, asks = '', product_id = 'BTC-USD') => ({
  type,
  product_id,
  updates: Object.entries({ bid: bids, offer: asks }).flatMap(([side, text]) =>
    levels(text).map(([price_level, new_quantity]) => ({ side, price_level, new_quantity })),
  ),
});
const book = (sequence_num, ...events) => ({ channel: 'l2_data', sequence_num, events });

function start() {
  const feed = decoding(coinbase, 'BTC-USD', 'ETH-USD');
  feed.frame(book(0, event('snapshot', '100:1', '101:1'), event('snapshot', '10:1', '', 'ETH-USD')));
  return feed;
}

describe("Coinbase's decoder", () => {
  it('counts one sequence across channels, and fails every book at a gap in it', () => {
    const feed = start();
    feed.frame({ channel: 'heartbeats', sequence_num: 1 });
    feed.frame({ type: 'error', message: 'unnumbered' });
    feed.frame(book(2, event('update', '99:2')));
    feed.frame(book(4, event('update', '98:2')));
    feed.frame(book(5, event('update', '97:2')));
    expect(feed.failures).toEqual(['BTC-USD sequence', 'ETH-USD sequence']);
    expect([feed.bids(), feed.decoder.checks]).toEqual(['100:1 99:2', 3]);
  });

  it('takes a count that starts again for a reconnect', () => {
    const feed = start();
    feed.frame(book(0, event('snapshot', '90:1')));
    expect([feed.steps().slice(2), feed.failures]).toEqual([['stale', 'stale', 'snapshot'], []]);
  });

  it('judges a book only after the whole frame', () => {
    const feed = start();
    feed.frame(book(1, event('update', '101:1'), event('update', '', '101:0')));
    expect([feed.bids(), feed.failures]).toEqual(['101:1 100:1', []]);
  });

  it('keeps off-tick, nine-decimal and huge values exact', () => {
    const feed = start();
    feed.frame(book(1, event('update', '0.0000000010:9007199254740993.10')));
    expect(feed.events.at(-1).bids).toEqual([['0.000000001', '9007199254740993.1']]);
  });

  it('fails only the product whose levels cannot be read', () => {
    const feed = start();
    feed.frame(book(1, event('update', '99:lots'), event('update', '9:2', '', 'ETH-USD')));
    expect([feed.failures, feed.bids('ETH-USD')]).toEqual([['BTC-USD malformed'], '10:1 9:2']);
  });
});
