import { randomUUID } from 'node:crypto';
import { DEFAULT_SETTINGS } from '../settings/default-settings';
import { refusal } from '../testing/test-exchange';
import { openScene } from '../testing/trading-scene';

const like = jasmine.objectContaining;
const EXITS = { takeProfit: '110', stopLoss: '95' };
const STOP = { side: 'sell', orderType: 'stop', stopPrice: '95' };
const TARGET = { side: 'sell', orderType: 'limit', price: '110' };

for (const [short, paper] of [
  [false, false],
  [true, false],
  [false, true],
  [true, true],
]) {
  describe(`Managing a ${short ? 'short' : 'long'} position ${paper ? 'on paper' : 'on a local market'}`, () => {
    let s;
    const state = async () => [await s.position(), await s.summary()];
    const setExits = (exits) => s.send({ type: 'setExits', market: s.market, position: 'long', ...exits });
    const closePart = (size) => s.send({ type: 'closePart', market: s.market, position: 'long', size });
    const pair = (legs) => s.send({ type: 'placeOco', market: s.market, size: '10', legs });
    const add = async (size, bracket) => {
      await s.quote({ 99: '100' }, { 100: '100' });
      await s.place('buy', size, { orderType: 'market', ...(bracket && { bracket }) });
    };
    const moveTo = async (price) => {
      await s.quote({ [price]: '100' }, { [price + 0.5]: '100' });
      await s.print(String(price + 0.25));
    };
    const twoBrackets = () => add('6', EXITS).then(() => add('4', { takeProfit: '112', stopLoss: '94' }));
    const SOURCES = {
      'a bracket': () => s.enter(EXITS),
      'two brackets': twoBrackets,
      'a pair': () => s.enter().then(() => pair([STOP, TARGET])),
      'a lone stop': () => s.enter().then(() => s.place('sell', '10', STOP)),
    };

    beforeEach(async () => {
      s = await openScene({ short, paper });
    });
    afterEach(() => expect(s.x.failures).toEqual([]));

    it('leaves a pair with a leg on each side as it was placed', async () => {
      await s.enter();
      await pair([STOP, { side: 'buy', orderType: 'limit', price: '97' }]);
      await s.quote({ 99: '100' }, { 100: '100' });
      const before = await s.summary();
      await closePart('4');
      await s.quote({ 99: '100' }, { 100: '100' });
      expect(await state()).toEqual(['6', before]);
    });

    for (const [source, protect] of Object.entries(SOURCES)) {
      describe(`with the exits of ${source},`, () => {
        beforeEach(protect);

        it('replaces them in one commit, and the new ones work after a restart', async () => {
          const before = s.x.journal.commits.length;
          await setExits({ stopLoss: '97', takeProfit: '105' });
          const stops = s.x.journal.commits
            .slice(before)
            .map(({ orders }) => orders.filter(({ order }) => order.stopPrice))
            .filter((changed) => changed.length > 0);
          expect(stops.length).toBe(1);
          await s.restart();
          expect(await state()).toEqual(['10', ['stopLoss 10 97', 'takeProfit 10 105']]);
          await moveTo(96);
          expect(await state()).toEqual(['0', []]);
        });

        it('changes nothing when either half is refused', async () => {
          const before = await s.open();
          const refused = async (exits) => (await refusal(setExits(exits))).code;
          expect(await refused({ stopLoss: '101', takeProfit: '105' })).toBe('stop_would_trigger');
          expect(await refused({ stopLoss: '97', takeProfit: '98' })).toBe('invalid_bracket');
          expect(await refused({ stopLoss: null, takeProfit: '105.001' })).toBe('invalid_price');
          expect(await refused({ position: 'short', stopLoss: null })).toBe('nothing_to_reduce');
          expect(await s.open()).toEqual(before);
        });

        it('leaves no order behind when a new stop closes the position', async () => {
          await setExits({ stopLoss: '97' });
          await moveTo(96);
          expect(await state()).toEqual(['0', []]);
        });

        it('leaves no order behind when a new take-profit closes the position', async () => {
          await setExits({ takeProfit: '102' });
          await moveTo(103);
          expect(await state()).toEqual(['0', []]);
        });

        it('closes a part, and the stop then closes no more than the rest', async () => {
          expect((await closePart('7.5')).order.sentBy).toBe('closePart');
          expect(await s.position()).toBe('2.5');
          expect((await s.open()).every(({ size }) => size === '2.5')).toBeTrue();
          await moveTo(93);
          expect(await state()).toEqual(['0', []]);
        });
      });
    }

    it('keeps the kind of exit that is not named, and removes the kind that is null', async () => {
      await twoBrackets();
      await setExits({ stopLoss: '98' });
      expect(await s.summary()).toEqual(['takeProfit 6 110', 'takeProfit 4 112', 'stopLoss 10 98']);
      await setExits({ takeProfit: null });
      expect(await s.summary()).toEqual(['stopLoss 10 98']);
    });

    it('ends a pair whose other leg would add to the position only when its stop is replaced', async () => {
      const legs = [STOP, { side: 'buy', orderType: 'limit', price: '90' }];
      await s.enter();
      await pair(legs);
      await setExits({ stopLoss: '97' });
      expect(await s.summary()).toEqual(['stopLoss 10 97']);
      await pair(legs);
      await closePart('10');
      expect(await state()).toEqual(['0', ['stop 10 95', 'limit 10 90']]);
    });

    it('answers a repeat as it did at first, though the position has grown', async () => {
      await s.enter();
      const command = { id: randomUUID(), stopLoss: '97' };
      const first = await setExits(command);
      await add('5');
      await s.restart();
      expect(await setExits(command)).toEqual(first);
      expect(await state()).toEqual(['15', ['stopLoss 10 97']]);
    });

    it('keeps the old stop when the commit fails', async () => {
      await s.enter(EXITS);
      s.x.journal.beforeCommit = () => Promise.reject(new Error('The disk is full.'));
      expect((await refusal(setExits({ stopLoss: '97' }))).code).toBe('unavailable');
      s.x.journal.beforeCommit = async () => {};
      await s.restart();
      expect(await state()).toEqual(['10', ['stopLoss 10 95', 'takeProfit 10 110']]);
    });

    it('does not take back a stop that has been triggered', async () => {
      await s.enter(EXITS);
      await s.quote({ 94: '2', 80: '100' }, { 101: '1' });
      await s.print('95');
      expect((await refusal(setExits({ stopLoss: '70' }))).code).toBe('order_closed');
    });

    it('makes a stop trail from its price', async () => {
      await s.enter();
      await moveTo(100);
      await setExits({ stopLoss: '97', trailing: true });
      expect(await s.summary()).toEqual(['stopLoss 10 97']);
      await moveTo(104);
      await s.wait();
      expect(Math.abs((await s.open())[0].stopPrice - s.at('97'))).toBeGreaterThanOrEqual(4);
    });

    it('moves the stop to break-even after fees, once the market is past it, and never back', async () => {
      await s.enter(EXITS);
      expect((await refusal(setExits({ stopLoss: 'breakEven' }))).detail).toContain('is not past break-even');
      await moveTo(102);
      await setExits({ stopLoss: 'breakEven' });
      expect(await s.summary()).toEqual(['takeProfit 10 110', `stopLoss 10 ${short ? '100.1' : '100.11'}`]);
      await setExits({ stopLoss: '101' });
      expect((await refusal(setExits({ stopLoss: 'breakEven' }))).detail).toContain('already at or beyond');
    });

    it("closes a part past its owner's own order, and never more than the position", async () => {
      await s.enter();
      await s.place('buy', '1', { price: '99.5' });
      await closePart('25');
      expect(await s.position()).toBe('0');
    });

    it('replaces exits at the limit of open orders, and adds none', async () => {
      s = await openScene({
        short,
        paper,
        settings: { limits: { ...DEFAULT_SETTINGS.limits, openOrders: 2 } },
      });
      await s.enter({ stopLoss: '95' });
      await s.place('buy', '1', { price: '90' });
      await setExits({ stopLoss: '96' });
      expect((await refusal(setExits({ takeProfit: '105' }))).code).toBe('too_many_orders');
      expect(await s.summary()).toEqual(['limit 1 90', 'stopLoss 10 96']);
    });

    it('reports the fees of what is open, across a restart, and no mark once it is closed', async () => {
      await s.enter();
      await closePart('4');
      await s.restart();
      expect(await s.x.position('me', s.market)).toEqual(like({ entryFees: '0.3' }));
      await s.quote({ 98: '100' }, { 101: '1' });
      const { orders } = await s.send({ type: 'flatten' });
      expect(orders).toEqual([like({ sentBy: 'flatten' })]);
      expect(await s.x.position('me', s.market)).toEqual(
        like({ size: '0', mark: null, entryPrice: null, unrealised: '0', entryFees: '0' }),
      );
    });
  });
}
