import { Dec } from '../../domain/decimal';
import { MAX_FOK_MATCHES } from '../../domain/engine/matching-engine';
import { PaperTrader } from '../../domain/paper/paper-trader';
import { TRAILS_AT_ONCE } from '../conditional/conditional-orders';
import { settled } from '../testing/fake-clock';
import { openScene } from '../testing/trading-scene';

const like = jasmine.objectContaining;
const WORK = 20;

describe('The work of one commit', () => {
  let s;
  const times = async (count, task) => {
    for (let index = 0; index < count; index++) await task(index);
  };
  /** Lets the exchange carry on until it has nothing more to store, and gives the commits since `from`. */
  const rest = async (from = 0) => {
    const { commits } = s.x.journal;
    for (let seen = -1; seen < commits.length;) {
      seen = commits.length;
      await times(12, settled);
    }
    return commits.slice(from);
  };
  const quickly = (side, size, terms, who) =>
    s.reply({ type: 'place', market: s.market, side, size, orderType: 'limit', ...terms }, who);
  const most = (commits, kind) => Math.max(...commits.map((commit) => commit[kind].length));

  afterEach(() => expect(s.x.failures).toEqual([]));

  it('is one fill for each iceberg that a taker uses up', async () => {
    s = await openScene();
    await times(100, () => quickly('buy', '0.1', { price: '99', displaySize: '0.0001' }, 'maker'));
    expect((await s.place('sell', '10', { orderType: 'market' })).status).toBe('filled');
    expect(s.x.journal.commits.at(-1).fills.length).toBe(200);
  });

  it("is enough for a taker to be answered as filled against a whole account's orders", async () => {
    s = await openScene();
    await Promise.all(Array.from({ length: 1000 }, () => quickly('buy', '1', { price: '99' }, 'maker')));
    expect((await s.place('sell', '1000', { orderType: 'market' })).status).toBe('filled');
  });

  it('limits how many orders a fill-or-kill may meet', async () => {
    s = await openScene();
    const dust = (index) => quickly('buy', '0.001', { price: '99' }, `maker${index % 9}`);
    await Promise.all(Array.from({ length: MAX_FOK_MATCHES + 1 }, (_, index) => dust(index)));
    const kill = (size) => s.place('sell', size, { price: '99', timeInForce: 'FOK' });
    expect(await kill('0.501')).toEqual(
      like({ filled: '0', reason: jasmine.stringContaining('at most 500') }),
    );
    expect((await kill('0.5')).status).toBe('filled');
  });

  describe('stays within its budget, and the rest follows,', () => {
    beforeEach(async () => {
      s = await openScene({ settings: { workPerCommit: WORK } });
    });

    it('for a taker of many orders, which then rests', async () => {
      await times(100, (index) => quickly('buy', '1', { price: '99' }, `maker${index % 9}`));
      const { order } = await quickly('sell', '101', { price: '98' });
      expect(most(await rest(), 'fills')).toBeLessThanOrEqual(2 * WORK);
      expect([order.status, (await s.now(order)).filled, await s.x.book()]).toEqual([
        'partlyFilled',
        '100',
        { bids: [], asks: [['98', '1']] },
      ]);
    });

    it('even after a crash half way', async () => {
      await times(100, () => quickly('buy', '1', { price: '99' }, 'maker'));
      const { order } = await quickly('sell', '100', { price: '98' });
      const { journal } = s.x;
      journal.hold();
      await rest();
      expect(Number((await s.now(order)).filled)).toBeLessThan(100);
      journal.beforeCommit = async () => {};
      await s.restart();
      await rest();
      expect((await s.now(order)).status).toBe('filled');
    });

    it('for many stops that one trade reaches', async () => {
      await s.quote({ 94: '1000' });
      await times(100, (index) =>
        quickly('sell', '1', { orderType: 'stop', stopPrice: '95' }, `trader${index}`),
      );
      await s.print('95');
      expect(most(await rest(), 'fills')).toBeLessThanOrEqual(2 * WORK);
      expect((await s.x.book()).bids).toEqual([['94', '900']]);
    });

    it('for many orders that expire together, none of which trades meanwhile', async () => {
      const goodTill = new Date(s.x.clock.now() + 100).toISOString();
      await times(100, () => quickly('buy', '1', { price: '99', goodTill }, 'maker'));
      await quickly('buy', '1', { price: '98' }, 'maker');
      s.x.clock.time += 100;
      const { order } = await quickly('sell', '1', { price: '90' });
      expect(most(await rest(), 'orders')).toBeLessThanOrEqual(WORK);
      expect(await s.now(order)).toEqual(like({ status: 'filled', averagePrice: '98' }));
    });

    it("for many accounts' paper orders that one trade fills", async () => {
      s = await openScene({ paper: true, settings: { workPerCommit: WORK, paperLatencyMs: 0 } });
      await s.quote({ 90: '1' }, { 100: '1' });
      await times(100, (index) => quickly('buy', '0.1', { price: '99' }, `trader${index}`));
      await s.print('98');
      const commits = await rest();
      expect(most(commits, 'fills')).toBeLessThanOrEqual(2 * WORK);
      expect(commits.flatMap(({ fills }) => fills).length).toBe(100);
    });

    it('for a paper order that walks many levels', async () => {
      s = await openScene({ paper: true, settings: { workPerCommit: WORK } });
      await s.quote(
        {},
        Object.fromEntries(
          Array.from({ length: 200 }, (_, step) => [(10_000 + step) / 100, '1']).sort(([a], [b]) => a - b),
        ),
      );
      const order = await s.place('buy', '200', { orderType: 'market' });
      // A timer's step joins the commit with a share of its own, and a paper match is one fill, not two.
      expect(most(await rest(), 'fills')).toBeLessThanOrEqual(4 * WORK);
      expect((await s.now(order)).status).toBe('filled');
    });
  });

  for (const paper of [false, true]) {
    describe(`on ${paper ? 'paper' : 'a local market'} does not grow`, () => {
      const rise = async (from) => {
        const compare = jasmine.isSpy(Dec.prototype.compare)
          ? Dec.prototype.compare
          : spyOn(Dec.prototype, 'compare').and.callThrough();
        compare.calls.reset();
        await times(10, async (step) => {
          const price = String(from + step);
          if (paper) s.venue.trade('buy', price, '1');
          else await s.print(price);
        });
        return compare.calls.count();
      };

      beforeEach(async () => {
        s = await openScene({ paper, settings: { paperLatencyMs: 0 } });
        await s.quote({ 99: '1' }, { 200: '1' });
      });

      it('with the stops that prices do not reach', async () => {
        const distant = (index) =>
          quickly('sell', '0.1', { orderType: 'stop', stopPrice: String((1000 + index) / 100) }, 'far');
        await distant(0);
        await rise(100);
        const few = await rise(110);
        await times(500, distant);
        expect(await rise(120)).toBe(few);
      });

      it('with trailing stops, which still trigger where they really are', async () => {
        await times(500, (index) =>
          quickly('sell', '0.1', { orderType: 'trailingStop', trail: String((5000 + index) / 100) }),
        );
        const from = s.x.journal.commits.length;
        await rise(100);
        const moves = (await rest(from)).flatMap(({ orders }) => orders).filter(({ order }) => order.trail);
        expect(moves.length).toBeLessThanOrEqual(TRAILS_AT_ONCE);
        await s.quote({ 55: '100' }, { 200: '1' });
        await s.print('55');
        await rest();
        expect((await s.open()).length).toBe(99);
        await s.wait(2000);
        expect(
          (await s.open()).map(({ stopPrice, trail }) =>
            Dec.parse(stopPrice).plus(Dec.parse(trail)).toString(),
          ),
        ).toEqual(Array(99).fill('109'));
      });
    });
  }

  it('on paper does not grow with the accounts whose orders an event does not concern', async () => {
    s = await openScene({ paper: true, settings: { paperLatencyMs: 0 } });
    await s.quote({ 99: '5', 50: '5' }, { 100: '5' });
    await times(50, (index) => quickly('buy', '1', { price: index === 0 ? '99' : '60' }, `trader${index}`));
    await s.wait();
    const told = ['onBook', 'onTrade'].map((name) => spyOn(PaperTrader.prototype, name).and.callThrough());
    s.venue.delta([['99', '4']], []);
    s.venue.trade('sell', '99', '1');
    expect(told.map((spy) => spy.calls.count())).toEqual([1, 1]);
  });
});
