import { CANDLE_INTERVALS } from '../../domain/candles';
import { FakeClock } from '../../exchange/testing/fake-clock';
import { LIVE_VENUE_IDS } from '../../venues/registry/live-protocols';
import { isSubscribed, until, useVenues } from './testing/test-venue';

const problemOf = (promise) => promise.then(fail, ({ problem }) => problem);

for (const id of LIVE_VENUE_IDS) {
  describe(`The ${id} adapter`, () => {
    const start = useVenues();

    it('lists the open markets, with one request however often it is asked', async () => {
      const { mock, venue, instrument } = await start(id);
      expect(mock.requests).toEqual([]);
      const [list] = await Promise.all([venue.instruments(), venue.instruments()]);
      await venue.instruments();
      expect(list).toEqual([instrument('BTC'), instrument('ETH')]);
      expect([mock.requests.length, mock.handshakes]).toEqual([1, 0]);
    });

    it("follows a book, and trades with the taker's side", async () => {
      const { mock, live } = await start(id);
      const btc = await live('BTC');
      mock.change('BTC', { bids: '100.5:3 100:0' });
      mock.trade('BTC', 'buy', '0.50', '101.0');
      mock.trade('BTC', 'sell', '0.25', '100.5');
      await until(() => btc.trades.length === 2);
      expect(btc.book.snapshot()).toEqual({ bids: [['100.5', '3']], asks: [['101', '2']] });
      expect(btc.trades.map(({ side, size, price }) => `${side} ${size} ${price}`)).toEqual([
        'buy 0.5 101',
        'sell 0.25 100.5',
      ]);
      expect([btc.reasons, mock.refused]).toEqual([[], []]);
    });

    it('shares one connection, and closes it after the last market', async () => {
      const { mock, live } = await start(id);
      const btc = await live('BTC');
      const eth = await live('ETH');
      btc.stop();
      await until(() => [...mock.clients][0].topics.size === 2);
      expect(isSubscribed(mock, 'ETH')).toBeTrue();
      eth.stop();
      await until(() => mock.clients.size === 0);
      expect([mock.handshakes, mock.refused]).toEqual([1, []]);
    });

    it('goes stale at a lost frame, then resyncs to the right book', async () => {
      const { mock, live } = await start(id);
      const btc = await live('BTC');
      mock.lose(() => mock.change('BTC', { bids: '99:5' }));
      mock.change('BTC', { bids: '98:6' });
      await until(() => btc.integrity.resyncs === 1);
      expect(btc.bids).toBe('100:1 99:5 98:6');
      expect(btc.events.map(({ kind }) => kind)).toEqual(['snapshot', 'status', 'snapshot']);
      expect([btc.reasons, mock.refused]).toEqual([[jasmine.stringMatching(/checksum|gap/)], []]);
    });

    it('comes back after a clean close and after a cut, counting both and repeating no trade', async () => {
      const { mock, live } = await start(id);
      const btc = await live('BTC');
      for (const [index, fault] of ['closeConnections', 'cutConnections'].entries()) {
        mock.trade('BTC', 'buy', '1', '101.0');
        await until(() => btc.trades.length === index + 1);
        mock[fault]();
        await until(() => btc.integrity.resyncs === index + 1 && isSubscribed(mock, 'BTC'));
      }
      mock.trade('BTC', 'buy', '1', '101.0');
      await until(() => btc.trades.at(-1).id === '3');
      expect(btc.trades.map((trade) => trade.id)).toEqual(['1', '2', '3']);
    });

    it('replaces a connection that has gone silent without closing', async () => {
      const { mock, live } = await start(id, { limits: { silenceMs: 300 } });
      const btc = await live('BTC');
      mock.fallSilent();
      mock.change('BTC', { bids: '99:5' });
      await until(() => btc.bids === '100:1 99:5');
      expect(btc.reasons).toContain(jasmine.stringMatching(/has gone silent/));
    });

    it('explains a regional block, and stays away', async () => {
      const clock = new FakeClock();
      const { mock, venue, follow } = await start(id, { clock });
      mock.block(451);
      const btc = follow('BTC');
      await clock.advance(0);
      await until(() => btc.status === 'stale');
      await problemOf(venue.instruments());
      btc.stop();
      const eth = follow('ETH');
      await clock.advance(10 * 60_000);
      const { code, detail } = await problemOf(venue.instruments());
      expect(detail).toMatch(/not available in this server's region \(HTTP 451\)/);
      expect([code, btc.reasons, eth.reasons]).toEqual(['unavailable', [detail], [detail]]);
      expect([mock.handshakes, mock.requests.length]).toEqual([1, 1]);
    });

    for (const status of [429, 418]) {
      it(`makes no request after a ${status} until Retry-After has passed`, async () => {
        const clock = new FakeClock();
        const { mock, venue, instrument } = await start(id, { clock });
        mock.restFault = { status, headers: { 'retry-after': '90' } };
        expect(await problemOf(venue.instruments())).toEqual(jasmine.objectContaining({ retryAfter: 90 }));
        mock.restFault = undefined;
        await clock.advance(89_000);
        await problemOf(venue.candles(instrument('BTC'), { interval: '1m', limit: 5 }));
        expect(mock.requests.length).toBe(1);
        await clock.advance(1000);
        expect((await venue.instruments()).length).toBe(2);
      });
    }

    it('waits out the Retry-After of a refused handshake', async () => {
      const clock = new FakeClock();
      const { mock, follow } = await start(id, { clock });
      mock.socketFault = { status: 429, headers: { 'retry-after': '90' } };
      const btc = follow('BTC');
      await clock.advance(0);
      await until(() => btc.status === 'stale');
      mock.socketFault = undefined;
      await clock.advance(89_000);
      expect(mock.handshakes).toBe(1);
      await clock.advance(1000);
      await until(() => mock.clients.size === 1);
    });

    it('says so when the venue cannot be reached', async () => {
      const { mock, venue, follow } = await start(id);
      await mock.close();
      const btc = follow('BTC');
      await until(() => btc.status === 'stale');
      const { detail } = await problemOf(venue.instruments());
      expect(detail).toMatch(/cannot be reached: the connection was refused/);
      expect(btc.reasons).toEqual([detail]);
    });

    it('names a reply that it cannot read', async () => {
      const { mock, venue } = await start(id);
      mock.restFault = { status: 200, body: '<html>Sign in to this network</html>' };
      expect((await problemOf(venue.instruments())).detail).toMatch(
        /could not be read: the reply is not JSON/,
      );
    });

    for (const interval of ['1m', '5m', '15m', '1h', '4h', '1d']) {
      it(`gives ${interval} candles, oldest first, before a time`, async () => {
        const { venue, instrument } = await start(id);
        const ms = CANDLE_INTERVALS[interval];
        const before = (Math.floor(Date.now() / ms) - 2) * ms;
        const { candles } = await venue.candles(instrument('BTC'), { interval, limit: 200, before });
        // Coinbase's are rolled up from hours, over several pages.
        const volume = id === 'coinbase' && interval === '4h' ? '6' : '1.5';
        const figures = { open: '100', high: '103', low: '99', close: '102', volume };
        expect(candles).toEqual(
          Array.from({ length: 200 }, (_, n) => ({ time: before - (200 - n) * ms, ...figures })),
        );
      });
    }

    it('has candles shorter than a minute only where the venue has seconds', async () => {
      const { venue, instrument } = await start(id);
      const before = Math.floor(Date.now() / 5000) * 5000;
      const list = await venue.candles(instrument('BTC'), { interval: '5s', limit: 2, before });
      expect(list?.candles.map(({ volume }) => volume)).toEqual(
        id === 'binance' ? ['7.5', '7.5'] : undefined,
      );
    });
  });
}
