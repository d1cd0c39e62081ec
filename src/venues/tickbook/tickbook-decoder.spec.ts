import { decoding } from '../testing/decoding';
import { levels } from '../testing/kraken-frames';
import { tickbook } from './tickbook';

const book = (prevSeq, seq, bids, { epoch = 'a', status = 'live' } = {}) => ({
  channel: 'book:sim:BTC-USD',
  type: prevSeq === null ? 'snapshot' : 'update',
  epoch,
  seq,
  prevSeq,
  data: { status, bids: levels(bids), asks: [] },
});

function decode(...frames) {
  const feed = decoding(tickbook, 'BTC-USD');
  frames.forEach(feed.frame);
  return feed;
}

describe("The decoder of Tickbook's own frames", () => {
  it('follows prevSeq, through merged updates', () => {
    const feed = decode(
      book(null, 4, '100:1'),
      book(4, 5, '99:1'),
      { type: 'heartbeat' },
      book(5, 9, '98:1'),
    );
    expect([feed.bids(), feed.decoder.checks, feed.failures]).toEqual(['100:1 99:1 98:1', 2, []]);
  });

  it('fails at a gap or another epoch, and waits for a snapshot', () => {
    for (const wrong of [book(5, 6, '99:1'), book(4, 6, '99:1', { epoch: 'b' })]) {
      const feed = decode(book(null, 4, '100:1'), wrong, book(6, 7, '98:1'), book(null, 8, '97:1'));
      expect([feed.steps(), feed.failures]).toEqual([
        ['snapshot', 'stale', 'snapshot'],
        ['BTC-USD sequence'],
      ]);
    }
  });

  it('never shows as live a book that was not', () => {
    const feed = decode(book(null, 1, '100:1'), book(1, 2, '99:1', { status: 'stale' }), book(2, 3, '98:1'));
    expect([feed.steps(), feed.bids(), feed.failures]).toEqual([
      ['snapshot', 'stale', 'snapshot'],
      '100:1 99:1 98:1',
      [],
    ]);
  });
});
