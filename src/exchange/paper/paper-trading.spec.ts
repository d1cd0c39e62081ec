import { problem, ProblemError } from '../../protocol/problem';
import { FakeSource, LIVE } from '../testing/fake-source';
import { MARKET, openExchange, refusal } from '../testing/test-exchange';

const like = jasmine.objectContaining;
const BIDS = [
  ['99', '5'],
  ['98', '5'],
];
const ASKS = [
  ['100', '1'],
  ['101', '2'],
];

describe('Paper trading', () => {
  let x;
  let venue;
  let viewer;
  const place = (side, price, size, more = {}) => x.place('a', side, price, size, { market: LIVE, ...more });
  const later = async (order, ms = 600) => {
    await x.clock.advance(ms);
    return x.order('a', order.id);
  };

  beforeEach(async () => {
    venue = new FakeSource();
    x = await openExchange({ sources: [venue] });
    viewer = x.connect().client;
    await viewer.subscribe([`book:${LIVE}`]);
    venue.snapshot(BIDS, ASKS);
  });

  it('walks the book as it is after the latency, and labels its fills', async () => {
    const order = await place('buy', null, '2');
    await later(order, 49);
    venue.delta([], [['100', '0.7']]);
    expect(await later(order, 1)).toEqual(like({ status: 'working', filled: '0' }));
    venue.delta([], [['100', '0.5']]);
    expect(await later(order, 0)).toEqual(like({ status: 'filled', averagePrice: '100.75' }));
    expect((await x.exchange.fills('a', { limit: 9 })).fills).toEqual([
      like({ price: '101', size: '1.5', liquidity: 'taker', paper: true }),
      like({ price: '100', size: '0.5' }),
    ]);
    expect((await x.book(LIVE)).asks).toEqual([
      ['100', '0.5'],
      ['101', '2'],
    ]);
  });

  it('never gives an account the same displayed size twice, even across a restart', async () => {
    const order = await place('buy', '100', '3');
    expect(await later(order)).toEqual(like({ status: 'partlyFilled', filled: '1' }));
    x = await x.restart();
    await x.clock.advance(0);
    venue.snapshot(BIDS, ASKS);
    expect((await later(order)).filled).toBe('1');
    venue.delta([], [['100', '1.5']]);
    expect((await later(order)).filled).toBe('1.5');
  });

  it('follows a quote that it has taken to another price, even across a restart', async () => {
    const order = await place('buy', '100', '50');
    await later(order);
    venue.delta(
      [],
      [
        ['100', '0'],
        ['99.5', '1'],
      ],
    );
    await later(order);
    x = await x.restart();
    await x.clock.advance(0);
    venue.snapshot(BIDS, [['99.5', '1']]);
    expect((await later(order)).filled).toBe('1');
  });

  it('shows the size ahead, keeps it across a restart, and fills only after it has traded', async () => {
    const order = await place('buy', '99', '2');
    expect((await later(order)).sizeAhead).toBe('5');
    venue.trade('sell', '99', '3');
    venue.trade('sell', '99', '100', { history: true });
    expect(await later(order)).toEqual(like({ sizeAhead: '2', filled: '0' }));

    x = await x.restart();
    await x.clock.advance(0);
    venue.snapshot([['99', '9']], ASKS);
    venue.trade('sell', '99', '2.5');
    expect(await later(order)).toEqual(like({ sizeAhead: '0', filled: '0.5', averagePrice: '99' }));
  });

  it('keeps its place when reduced, and loses it when enlarged', async () => {
    const order = await place('buy', '99', '2');
    await later(order);
    venue.delta([['99', '8']], []);
    await x.send('a', { type: 'amend', orderId: order.id, size: '1' });
    expect((await later(order)).sizeAhead).toBe('5');
    await x.send('a', { type: 'amend', orderId: order.id, size: '3' });
    expect((await later(order)).sizeAhead).toBe('8');
  });

  it('does nothing on a stale book but cancel, and says why', async () => {
    const resting = await place('buy', '99', '1');
    await later(resting);
    const travelling = await place('buy', null, '1');
    venue.emit({ kind: 'status', status: 'stale', reason: 'A frame was lost.' });
    venue.trade('sell', '90', '100');

    expect(await later(travelling)).toEqual(
      like({ status: 'rejected', reason: jasmine.stringContaining('A frame was lost.') }),
    );
    expect((await later(resting)).filled).toBe('0');
    expect(await refusal(place('buy', '99', '1'))).toEqual(
      like({ code: 'market_not_live', detail: jasmine.stringContaining('A frame was lost.') }),
    );
    expect((await x.send('a', { type: 'cancel', orderId: resting.id })).order.status).toBe('cancelled');
  });

  it('does not fill an order that was cancelled on its way', async () => {
    const order = await place('buy', '100', '1');
    await x.send('a', { type: 'cancel', orderId: order.id });
    expect(await later(order)).toEqual(like({ status: 'cancelled', filled: '0' }));
  });

  it('after a crash, cancels a market order that was on its way and lands a limit order', async () => {
    const [market, limit] = [await place('buy', null, '1'), await place('buy', '99', '1')];
    x = await x.restart();
    await x.clock.advance(0);
    venue.snapshot(BIDS, ASKS);
    expect([(await later(market)).status, (await later(limit)).sizeAhead]).toEqual(['cancelled', '5']);
  });

  describe('keeps the venue open', () => {
    const followedAfterLinger = async () => {
      await x.clock.advance(10_100);
      return [...venue.listeners.keys()];
    };

    it('for a viewer, an order or a position, and no longer', async () => {
      expect(await followedAfterLinger()).toEqual(['ABC/USD']);
      const order = await place('buy', '99.5', '1');
      viewer.close();
      expect(await followedAfterLinger()).toEqual(['ABC/USD']);
      venue.trade('sell', '99', '1');
      expect((await later(order)).status).toBe('filled');
      expect(await followedAfterLinger()).toEqual(['ABC/USD']);
      await later(await place('sell', null, '1'));
      expect(await followedAfterLinger()).toEqual([]);
    });

    it('as soon as it can be reached after a restart', async () => {
      await later(await place('buy', '99', '1'));
      venue.listeners.clear();
      venue.instruments.and.rejectWith(new ProblemError(problem('unavailable', 'There is no network.')));
      x = await x.restart();
      expect(await refusal(place('buy', '99', '1'))).toEqual(
        like({ status: 422, detail: 'There is no network.' }),
      );
      expect((await x.place('a', 'buy', '1', '1', { market: MARKET })).status).toBe('working');
      venue.instruments.and.resolveTo(venue.listed);
      expect(await followedAfterLinger()).toEqual(['ABC/USD']);
    });
  });
});
