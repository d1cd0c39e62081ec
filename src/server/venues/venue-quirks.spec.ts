import { once } from 'node:events';
import { FakeClock } from '../../exchange/testing/fake-clock';
import { isSubscribed, until, useVenues } from './testing/test-venue';

/** Bids of size 1, from `best` downwards. */
const ladder = (best, count, size = 1) =>
  Array.from({ length: count }, (_, n) => `${best - n}:${size}`).join(' ');

describe('Following a venue', () => {
  const start = useVenues();

  for (const id of ['kraken', 'binance']) {
    it(`recovers one ${id} market without disturbing another`, async () => {
      const { mock, live } = await start(id);
      const [btc, eth] = [await live('BTC'), await live('ETH')];
      mock.lose(() => mock.change('BTC', { bids: '99:5' }));
      mock.change('BTC', { bids: '98:6' });
      await until(() => btc.integrity.resyncs === 1);
      expect([eth.events.length, mock.handshakes]).toEqual([1, 1]);
    });
  }

  for (const id of ['kraken', 'coinbase']) {
    it(`passes on why ${id} refused a subscription, and asks again`, async () => {
      const { mock, follow } = await start(id, { timings: { answerMs: 500 } });
      const btc = follow('BTC');
      mock.markets.delete('BTC');
      await until(() => btc.reasons.some((reason) => /refused the subscription: \w+/.test(reason)));
      mock.list('BTC');
      await until(() => btc.status === 'live' && isSubscribed(mock, 'BTC'));
      expect(btc.bids).toBe('100:1');
    });

    it(`delivers the ${id} trades missed while disconnected as history`, async () => {
      const { mock, live } = await start(id);
      const btc = await live('BTC');
      mock.cutConnections();
      mock.trade('BTC', 'sell', '1', '100.0');
      await until(() => btc.trades.length === 1);
      expect(btc.events.find(({ kind }) => kind === 'trades').history).toBeTrue();
    });
  }

  it('gives a second follower of a market a snapshot of its own', async () => {
    const { live } = await start('kraken');
    const [first, second] = [await live('BTC'), await live('BTC')];
    expect([first.events.length, second.bids]).toEqual([1, '100:1']);
  });

  it('keeps to the rate of messages, merging the subscriptions that wait', async () => {
    const clock = new FakeClock();
    const { mock, follow } = await start('binance', {
      clock,
      limits: { messages: { burst: 1, perSecond: 1 } },
    });
    follow('BTC');
    await until(() => clock.advance(0).then(() => mock.messages.length === 1));
    mock.list('SOL');
    ['ETH', 'SOL'].forEach(follow);
    await clock.advance(999);
    expect(mock.messages.length).toBe(1);
    await clock.advance(1);
    await until(() => mock.messages.length === 2);
    expect(mock.messages[1].params).toEqual([
      'ethusdt@depth@100ms',
      'ethusdt@trade',
      'solusdt@depth@100ms',
      'solusdt@trade',
    ]);
  });

  it('keeps to the rate of connections, however often markets are opened and left', async () => {
    const clock = new FakeClock();
    const { mock, follow } = await start('kraken', {
      clock,
      limits: { connections: { burst: 2, perSecond: 0.1 } },
    });
    for (let visit = 1; visit <= 5; visit++) {
      const btc = follow('BTC');
      await clock.advance(0);
      await until(() => mock.handshakes >= Math.min(visit, 2));
      btc.stop();
    }
    follow('BTC');
    await clock.advance(9999);
    expect(mock.handshakes).toBe(2);
    await clock.advance(1);
    await until(() => mock.handshakes === 3);
  });

  describe('Kraken', () => {
    it('keeps the subscribed depth as levels leave it and return', async () => {
      const { mock, live } = await start('kraken', { settings: { depth: 10 } });
      const btc = await live('BTC');
      mock.change('BTC', { bids: ladder(99, 12) });
      mock.change('BTC', { bids: '100.5:1' });
      mock.change('BTC', { bids: '100.5:0 100:0' });
      await until(() => btc.integrity.checks === 4);
      expect([btc.bids, btc.reasons]).toEqual([ladder(99, 10), []]);
    });

    it('pings', async () => {
      const { mock, live } = await start('kraken', { timings: { keepAliveMs: 10 } });
      await live('BTC');
      await until(() => mock.messages.some(({ method }) => method === 'ping'));
      expect(mock.refused).toEqual([]);
    });

    it('heeds throttling in the body of a reply with status 200', async () => {
      const { mock, venue, instrument } = await start('kraken');
      mock.restFault = { status: 200, body: { error: ['EService:Throttled'] } };
      await expectAsync(venue.instruments()).toBeRejectedWithError(/EService:Throttled/);
      await expectAsync(venue.candles(instrument('BTC'), { interval: '1m', limit: 1 })).toBeRejected();
      expect(mock.requests.length).toBe(1);
    });

    it('spaces its attempts five seconds apart in maintenance', async () => {
      const clock = new FakeClock();
      const { mock, follow } = await start('kraken', { clock });
      const btc = follow('BTC');
      await until(() => clock.advance(0).then(() => btc.status === 'live'));
      mock.broadcast({ channel: 'status', type: 'update', data: [{ system: 'maintenance' }] });
      await until(() => btc.status === 'stale');
      await clock.advance(4999);
      expect([btc.reasons, mock.handshakes]).toEqual([['Kraken is down for maintenance.'], 1]);
      await clock.advance(1);
      await until(() => mock.handshakes === 2);
    });
  });

  describe('Coinbase', () => {
    it('opens another connection beyond the cap on products', async () => {
      const { mock, follow } = await start('coinbase');
      const bases = Array.from({ length: 17 }, (_, n) => `C${n}`);
      bases.forEach((base) => mock.list(base));
      const followers = bases.map(follow);
      await until(() => followers.every(({ status }) => status === 'live'));
      expect([mock.handshakes, mock.refused]).toEqual([2, []]);
    });

    it('follows the pages of the product list', async () => {
      const { mock, venue } = await start('coinbase');
      mock.list('SOL');
      mock.productsPerPage = 2;
      expect((await venue.instruments()).map(({ base }) => base)).toEqual(['BTC', 'ETH', 'SOL']);
      expect(mock.requests.length).toBe(3);
    });

    it('stops at a cursor that leads in a circle', async () => {
      const { mock, venue } = await start('coinbase');
      const pagination = { has_next: true, next_cursor: 'again' };
      mock.restFault = { status: 200, body: { products: mock.products(), pagination } };
      expect([(await venue.instruments()).length, mock.requests.length]).toEqual([2, 2]);
    });

    it('resubscribes to a crossed book alone', async () => {
      const { mock, live } = await start('coinbase');
      const [btc, eth] = [await live('BTC'), await live('ETH')];
      mock.change('BTC', { bids: '102:1' });
      mock.change('BTC', { bids: '102:0' });
      await until(() => btc.integrity.resyncs === 1);
      expect([btc.reasons[0], eth.reasons, mock.handshakes]).toEqual([
        jasmine.stringMatching(/crossed/),
        [],
        1,
      ]);
    });
  });

  describe('Binance', () => {
    it('takes a new snapshot before the market leaves the old one, and never goes stale', async () => {
      const { mock, live } = await start('binance');
      mock.change('BTC', { bids: `100:0 ${ladder(5000, 2000)}`, asks: '101:0 6000:1' });
      const btc = await live('BTC');
      expect(btc.book.bids.top().at(-1)).toEqual(['4001', '1']);
      mock.change('BTC', { bids: ladder(5000, 600, 0) });
      await until(() => btc.book.bids.top().at(-1)[0] === '3401');
      expect(btc.bids).toBe(ladder(4400, 1000));
      expect(
        btc.events.filter(({ integrity }) => !integrity || integrity.incomplete || integrity.resyncs),
      ).toEqual([]);
    });

    it('fetches again when a snapshot is older than the diffs', async () => {
      const { mock, live } = await start('binance');
      const btc = await live('BTC');
      mock.oldSnapshots.push({ lastUpdateId: 5, bids: [['1', '1']], asks: [] });
      mock.lose(() => mock.change('BTC', { bids: '99:5' }));
      mock.change('BTC', { bids: '98:6' });
      await until(() => btc.integrity.resyncs === 1);
      expect([btc.bids, mock.requests.length]).toEqual(['100:1 99:5 98:6', 3]);
    });

    it('explains a snapshot that is refused, and fetches it later', async () => {
      const { mock, follow } = await start('binance');
      mock.restFault = { status: 429, headers: { 'retry-after': '0.05' } };
      const btc = follow('BTC');
      await until(() => btc.status === 'stale');
      mock.restFault = undefined;
      await until(() => btc.status === 'live');
      expect(btc.reasons).toEqual([jasmine.stringMatching(/HTTP 429/)]);
    });

    it('pauses until the next minute when the weight used nears the limit', async () => {
      const clock = new FakeClock(Date.now() - 120_000);
      const { mock, venue, instrument } = await start('binance', { clock });
      const candles = () => venue.candles(instrument('BTC'), { interval: '1m', limit: 1 });
      mock.restHeaders = { 'x-mbx-used-weight-1m': '5900' };
      await venue.instruments();
      await expectAsync(candles()).toBeRejectedWithError(/nearly used up/);
      await clock.advance(60_000);
      await expectAsync(candles()).toBeResolved();
    });

    it('reconnects at serverShutdown', async () => {
      const { mock, live } = await start('binance');
      const btc = await live('BTC');
      mock.broadcast({ stream: '!serverShutdown', data: { e: 'serverShutdown', E: 1 } });
      await until(() => btc.integrity.resyncs === 1);
      expect([btc.reasons, mock.handshakes]).toEqual([['Binance is restarting its server.'], 2]);
    });

    it('echoes pings', async () => {
      const { mock, live } = await start('binance');
      await live('BTC');
      const [{ socket }] = mock.clients;
      socket.ping('token');
      expect(String((await once(socket, 'pong'))[0])).toBe('token');
    });
  });
});
