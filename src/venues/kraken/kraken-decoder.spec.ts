import { BTC, levels, snapshotFrame, tradeFrame, updateFrame } from '../testing/kraken-frames';
import { kraken } from './kraken';

const SHIB = { symbol: 'SHIB/USD', base: 'SHIB', quote: 'USD', tickSize: '0.000000001', lotSize: '0.00001' };
const BOOK = { bids: '100.0:1.00000000 99.0:2.00000000', asks: '101.0:3.00000000 102.0:4.00000000' };

describe('The Kraken decoder', () => {
  let decoder;
  const send = (text) => decoder.decode({ kind: 'frame', time: 7, text });
  const steps = ({ events }) => events.map((event) => `${event.symbol} ${event.status ?? event.kind}`);
  const noChange = () => updateFrame({}, BOOK);

  function subscribe(depth) {
    decoder = kraken.createDecoder({ depth });
    decoder.track(BTC);
    decoder.track(SHIB);
  }

  beforeEach(() => subscribe(25));

  describe('checksum', () => {
    const published = {
      asks: `45285.2:0.00100000 45286.4:1.54571953 45286.6:1.54571109 45289.6:1.54560911 45290.2:0.15890660
        45291.8:1.54553491 45294.7:0.04454749 45296.1:0.35380000 45297.5:0.09945542 45299.5:0.18772827`,
      bids: `45283.5:0.10000000 45283.4:1.54582015 45282.1:0.10000000 45281.0:0.10000000 45280.3:1.54592586
        45279.0:0.07990000 45277.6:0.03310103 45277.5:0.30000000 45277.3:1.54602737 45276.6:0.15445238`,
    };

    it("agrees with Kraken's published example", () => {
      expect(steps(send(snapshotFrame(published, { checksum: 3310070434 })))).toEqual(['BTC/USD snapshot']);
      expect(decoder.checks).toBe(1);
    });

    it('refuses a snapshot that does not match', () => {
      const result = send(snapshotFrame(published, { checksum: 3310070435 }));
      expect(steps(result)).toEqual(['BTC/USD stale']);
      expect(result.failures).toEqual([
        {
          symbol: 'BTC/USD',
          check: 'checksum',
          reason: jasmine.stringContaining('expected 3310070435, got 3310070434'),
        },
      ]);
      expect(decoder.checks).toBe(0);
    });

    it('restores the padding of numbers sent short or with an exponent', () => {
      send(snapshotFrame(BOOK));
      const after = { ...BOOK, bids: '100.0:0.00000001 99.0:2.50000000' };
      const [delta] = send(updateFrame({ bids: '1E2:1e-08 99:2.5' }, after)).events;
      expect(delta.bids).toEqual(levels('100:0.00000001 99:2.5'));
    });

    it('keeps digits that are finer than the tick or the lot', () => {
      const [snapshot] = send(snapshotFrame({ bids: '100.050:0.0000000010' })).events;
      expect(snapshot.bids).toEqual(levels('100.05:0.000000001'));
    });

    it('is exact for a thin book with tiny prices and sizes beyond 2^53 lots', () => {
      const book = { asks: '0.000000120:123456789012345678.12340' };
      const [snapshot] = send(snapshotFrame(book, { symbol: SHIB.symbol })).events;
      expect(snapshot.asks).toEqual(levels('0.00000012:123456789012345678.1234'));
      expect(snapshot.bids).toEqual([]);
    });
  });

  describe('book', () => {
    beforeEach(() => send(snapshotFrame(BOOK)));

    it('removes levels pushed beyond the subscribed depth, and says so', () => {
      subscribe(2);
      send(snapshotFrame(BOOK));
      const pushed = send(
        updateFrame({ bids: '100.5:5.00000000' }, { ...BOOK, bids: '100.5:5.00000000 100.0:1.00000000' }),
      );
      expect(pushed.events[0].bids).toEqual(levels('100.5:5 99:0'));
      const thinned = send(updateFrame({ bids: '100.5:0.00000000' }, { ...BOOK, bids: '100.0:1.00000000' }));
      expect(steps(thinned)).toEqual(['BTC/USD delta']);
    });

    it('replaces everything on a snapshot', () => {
      const [snapshot] = send(snapshotFrame({ bids: '50.0:1.00000000' })).events;
      expect([snapshot.bids, snapshot.asks]).toEqual([levels('50:1'), []]);
    });

    it('lets the last change to a price win, and accepts the removal of an absent level', () => {
      const changes = { bids: '99.0:0.00000000 99.0:7.00000000 42.0:0.00000000' };
      const after = { ...BOOK, bids: '100.0:1.00000000 99.0:7.00000000' };
      expect(steps(send(updateFrame(changes, after)))).toEqual(['BTC/USD delta']);
    });

    it('accepts a message that crosses the book only while half applied', () => {
      const after = { bids: `101.0:1.00000000 ${BOOK.bids}`, asks: '102.0:4.00000000' };
      const result = send(updateFrame({ bids: '101.0:1.00000000', asks: '101.0:0.00000000' }, after));
      expect(steps(result)).toEqual(['BTC/USD delta']);
    });

    it('goes stale when a whole message leaves it crossed, though the checksum agrees', () => {
      const result = send(
        updateFrame({ bids: '101.0:1.00000000' }, { ...BOOK, bids: `101.0:1.00000000 ${BOOK.bids}` }),
      );
      expect(steps(result)).toEqual(['BTC/USD stale']);
      expect(result.failures[0].check).toBe('crossed');
    });

    it('emits nothing from a failed check until the next snapshot, then counts a resync', () => {
      expect(steps(send(updateFrame({ bids: '99.0:9.00000000' }, BOOK)))).toEqual(['BTC/USD stale']);
      expect(send(updateFrame({ bids: '99.0:2.00000000' }, BOOK))).toEqual({ events: [], failures: [] });
      const [snapshot] = send(snapshotFrame(BOOK)).events;
      expect(snapshot.integrity).toEqual({ method: 'checksum', checks: 2, checkedAt: 7, resyncs: 1 });
    });

    it('keeps one symbol live while another fails', () => {
      expect(steps(send(snapshotFrame({}, { symbol: SHIB.symbol, checksum: 1 })))).toEqual([
        'SHIB/USD stale',
      ]);
      expect(steps(send(snapshotFrame({ bids: '1:-1' }, { symbol: SHIB.symbol })))).toEqual([
        'SHIB/USD stale',
      ]);
      expect(steps(send(noChange()))).toEqual(['BTC/USD delta']);
    });

    it('waits for a snapshot after a reconnect, without calling that a failure', () => {
      const result = decoder.decode({ kind: 'reconnect', time: 8 });
      expect([steps(result), result.failures]).toEqual([['BTC/USD stale'], []]);
      expect(steps(send(noChange()))).toEqual([]);
      expect(steps(send(snapshotFrame(BOOK)))).toEqual(['BTC/USD snapshot']);
    });

    it('ignores changes before the first snapshot, other channels and untracked symbols', () => {
      decoder.untrack(BTC.symbol);
      const frames = [
        updateFrame({}, {}, SHIB.symbol),
        '{"channel":"heartbeat"}',
        '{"method":"pong"}',
        noChange(),
      ];
      for (const frame of frames) expect(send(frame)).toEqual({ events: [], failures: [] });
    });

    for (const [cause, frame] of Object.entries({
      'the frame is not JSON': '{"channel":"book","data":[{"sym',
      'the frame is not an object': 'null',
      'data is not a list': '{"channel":"book"}',
      'checksum is not a number': '{"channel":"book","data":[{"symbol":"BTC/USD"}]}',
      'price is not a string': updateFrame({ bids: 'null:1' }, BOOK),
      '"-1" is a negative size': updateFrame({ bids: '99.0:-1' }, BOOK),
    })) {
      it(`goes stale, without throwing, when ${cause}`, () => {
        const result = send(frame);
        expect(steps(result)).toEqual(['BTC/USD stale']);
        expect(result.failures[0].reason).toContain(cause);
      });
    }
  });

  describe('trades', () => {
    const ids = ({ events }) => events.flatMap((event) => event.trades.map((trade) => trade.id));

    it("are exact, and carry the taker's side", () => {
      const trade = { id: '9007199254740993', side: 'sell', price: '45283.50', qty: '1e-08' };
      const time = Date.UTC(2026, 0, 2, 3, 4, 5, 678);
      expect(send(tradeFrame('update', [trade])).events).toEqual([
        {
          kind: 'trades',
          symbol: 'BTC/USD',
          time: 7,
          trades: [{ id: '9007199254740993', time, price: '45283.5', size: '0.00000001', side: 'sell' }],
        },
      ]);
    });

    it('come oldest first, in an event per symbol', () => {
      const result = send(tradeFrame('update', [{ id: 10 }, { id: 3, symbol: SHIB.symbol }, { id: 9 }]));
      expect([steps(result), ids(result)]).toEqual([
        ['BTC/USD trades', 'SHIB/USD trades'],
        ['9', '10', '3'],
      ]);
    });

    it('are not repeated after a reconnect, and those missed are marked as history', () => {
      send(tradeFrame('update', [{ id: 1 }, { id: 2 }]));
      decoder.decode({ kind: 'reconnect', time: 8 });
      const result = send(tradeFrame('snapshot', [{ id: 1 }, { id: 2 }, { id: 3 }]));
      expect([ids(result), result.events[0].history]).toEqual([['3'], true]);
    });
  });
});
