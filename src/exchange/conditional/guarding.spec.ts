import { DEFAULT_SETTINGS } from '../settings/default-settings';
import { refusal } from '../testing/test-exchange';
import { openScene } from '../testing/trading-scene';

const like = jasmine.objectContaining;
const EXITS = { takeProfit: '110', stopLoss: '95' };
const STOP = { orderType: 'stop', stopPrice: '95' };

for (const [short, paper] of [
  [false, false],
  [true, false],
  [false, true],
  [true, true],
]) {
  describe(`With a ${short ? 'short' : 'long'} position ${paper ? 'on paper' : 'on a local market'},`, () => {
    let s;
    const state = async () => [await s.position(), await s.summary()];
    const pair = async (size, legs, more = {}) =>
      (await s.send({ type: 'placeOco', market: s.market, size, legs, ...more })).orders;

    beforeEach(async () => {
      s = await openScene({ short, paper });
    });
    afterEach(() => expect(s.x.failures).toEqual([]));

    describe('a triggered stop', () => {
      for (const [name, protect] of Object.entries({
        "a bracket's": () => s.enter(EXITS),
        'a plain one': () => s.enter().then(() => s.place('sell', '10', STOP)),
        'a stop-limit': () =>
          s.enter().then(() => s.place('sell', '10', { ...STOP, orderType: 'stopLimit', price: '94' })),
        'a trailing one': () =>
          s.enter().then(() => s.place('sell', '10', { orderType: 'trailingStop', trail: '4' })),
      })) {
        it(`cancels its owner's order that is in its way: ${name}`, async () => {
          await protect();
          const own = await s.place('buy', '0.1', { price: '94.99' });
          await s.quote({ 95: '1', 94.98: '100' }, { 101: '1' });
          await s.print('95');
          expect(await state()).toEqual(['0', []]);
          expect(await s.now(own)).toEqual(
            like({ status: 'cancelled', reason: jasmine.stringContaining('closing your position') }),
          );
        });
      }

      it('stays armed with what a thin book left, across a restart, and trades when it can', async () => {
        await s.enter(EXITS);
        await s.quote({ 94: '2', 80: '100' }, { 101: '1' });
        await s.print('95');
        await s.restart();
        expect(await state()).toEqual(['8', ['stopLoss 8 95']]);
        await s.quote({ 94.5: '3' }, { 101: '1' });
        expect(await state()).toEqual(['5', ['stopLoss 5 95']]);
        await s.quote({ 97: '30' }, { 101: '1' });
        expect(await state()).toEqual(['0', []]);
      });

      it('waits through an empty book, and then cannot open a position', async () => {
        await s.enter();
        const stop = await s.place('sell', '15', STOP);
        await s.quote({}, { 101: '1' });
        await s.print('95');
        await s.wait(500);
        expect(await s.now(stop)).toEqual(like({ status: 'working', size: '10', reduceOnly: true }));
        await s.quote({ 94: '100' }, { 101: '1' });
        expect(await state()).toEqual(['0', []]);
      });

      it('can be cancelled while it is armed', async () => {
        await s.enter(EXITS);
        await s.quote({}, { 101: '1' });
        await s.print('95');
        await s.send({ type: 'cancel', orderId: (await s.open())[0].id });
        await s.quote({ 94: '100' }, { 101: '1' });
        expect(await state()).toEqual(['10', []]);
      });

      it('closes the position though the buying power for the rest of it has gone', async () => {
        await s.enter();
        const legs = [
          { side: 'sell', ...STOP },
          { side: 'buy', orderType: 'stop', stopPrice: '105' },
        ];
        await pair('5000', legs);
        await s.place('buy', '9000', { price: '90' });
        await s.quote({ 95: '6000' }, { 101: '1' });
        await s.print('95');
        expect(await state()).toEqual(['0', ['limit 9000 90']]);
      });
    });

    describe('a take-profit', () => {
      it('makes room for a nearer closing order, and is back when that goes, also after a restart', async () => {
        await s.enter(EXITS);
        const part = await s.place('sell', '4', { price: '105' });
        expect((await s.open())[1]).toEqual(like({ size: '6', heldSize: '4' }));
        const rest = await s.place('sell', '6', { price: '106', reduceOnly: true });
        expect((await s.open())[1]).toEqual(like({ size: '10', status: 'waiting' }));
        await s.restart();
        for (const { id } of [part, rest]) await s.send({ type: 'cancel', orderId: id });
        expect(await s.summary()).toEqual(['stopLoss 10 95', 'takeProfit 10 110']);
        await s.quote({ 111: '10' });
        expect(await state()).toEqual(['0', []]);
      });

      it('comes back only as large as the position is by then', async () => {
        await s.enter(EXITS);
        const nearer = await s.place('sell', '10', { price: '105' });
        await s.quote({ 105: '3' });
        await s.quote({ 99: '3' });
        await s.send({ type: 'cancel', orderId: nearer.id });
        expect(await state()).toEqual(['7', ['stopLoss 7 95', 'takeProfit 7 110']]);
      });

      it('is untouched by a closing order that does not fill and cannot rest', async () => {
        await s.enter(EXITS);
        await s.place('sell', '10', { price: '105', timeInForce: 'IOC' });
        expect(await s.open()).toEqual([like({ size: '10' }), like({ size: '10', status: 'working' })]);
      });

      it('can be moved while it is held back, and keeps its whole size', async () => {
        await s.enter(EXITS);
        await s.place('sell', '10', { price: '105', reduceOnly: true });
        await s.send({ type: 'amend', orderId: (await s.open())[1].id, price: '104' });
        expect((await s.open()).map(({ status, size }) => `${status} ${size}`)).toEqual([
          'waiting 10',
          'working 10',
          'waiting 10',
        ]);
      });

      it('can be made smaller without its stop-loss, but follows a smaller stop-loss', async () => {
        await s.enter(EXITS);
        const [stop, target] = await s.open();
        await s.send({ type: 'amend', orderId: target.id, size: '4' });
        expect(await s.summary()).toEqual(['stopLoss 10 95', 'takeProfit 4 110']);
        await s.send({ type: 'amend', orderId: stop.id, size: '3' });
        expect(await s.summary()).toEqual(['stopLoss 3 95', 'takeProfit 3 110']);
      });
    });

    describe('the legs of a pair', () => {
      const LEGS = [
        { side: 'sell', orderType: 'limit', price: '110' },
        { side: 'sell', ...STOP },
      ];

      it('take a new size together, whichever is amended', async () => {
        await s.enter();
        const [limit, stop] = await pair('5', LEGS);
        await s.send({ type: 'amend', orderId: limit.id, size: '10' });
        expect(await s.summary()).toEqual(['stop 10 95', 'limit 10 110']);
        await s.send({ type: 'amend', orderId: stop.id, size: '7' });
        expect(await s.summary()).toEqual(['stop 7 95', 'limit 7 110']);
        const tooLarge = s.send({ type: 'amend', orderId: stop.id, size: '90000' });
        expect((await refusal(tooLarge)).code).toBe('insufficient_buying_power');
        expect(await s.summary()).toEqual(['stop 7 95', 'limit 7 110']);
      });

      it('go together when all of one side is cancelled', async () => {
        await s.enter();
        await pair('5', [LEGS[1], { side: 'buy', orderType: 'stop', stopPrice: '105' }]);
        expect((await s.send({ type: 'cancelAll', side: 'buy' })).orders.length).toBe(2);
        expect(await s.open()).toEqual([]);
      });

      it('go together when the exchange cancels one, unless the other guards the position', async () => {
        await s.quote({ 90: '1' }, { 120: '1' });
        await s.place('buy', '1', { price: '98' });
        const legs = [{ ...LEGS[0], price: '98' }, LEGS[1]];
        await pair('5', legs);
        expect(await s.summary()).toEqual(['limit 1 98']);
        await s.enter();
        await s.quote({ 90: '1' }, { 120: '1' });
        await pair('5', legs);
        expect(await s.summary()).toEqual(['limit 1 98', 'stop 5 95']);
      });
    });

    it('a bracket is checked against the prices at which its entry would fill', async () => {
      await s.quote({ 99: '5' }, { 100: '1', 104: '5' });
      const resting = await s.place('buy', '1', { price: '98', bracket: { stopLoss: '97' } });
      const faulty = [
        { price: '105', bracket: { stopLoss: '102' } },
        { price: '105', bracket: { takeProfit: '102' } },
        { orderType: 'market', bracket: { stopLoss: '102' } },
        { orderType: 'stopLimit', stopPrice: '105', price: '110', bracket: { stopLoss: '107' } },
      ];
      for (const terms of faulty)
        expect((await refusal(s.place('buy', '2', terms))).code).toBe('invalid_bracket');
      await s.send({ type: 'cancel', orderId: resting.id });
      await s.place('buy', '1', { price: '105', bracket: { stopLoss: '98', takeProfit: '103' } });
      expect(await state()).toEqual(['1', ['stopLoss 1 98', 'takeProfit 1 103']]);
    });

    it('a trailing entry that has moved past its stop-loss is rejected when it triggers', async () => {
      await s.quote({ 99.5: '5' }, { 100: '5' });
      const entry = await s.place('buy', '1', {
        orderType: 'trailingStop',
        trail: '3',
        bracket: { stopLoss: '102' },
      });
      await s.quote({ 96: '5' }, { 98: '5' });
      await s.print('97');
      await s.quote({ 99: '5' }, { 101: '5' });
      await s.print('100');
      expect(await s.now(entry)).toEqual(
        like({ status: 'rejected', reason: jasmine.stringContaining('stop-loss') }),
      );
      expect(await state()).toEqual(['0', []]);
    });

    it('a trailing stop starts from the quotes when they have left the last trade', async () => {
      await s.enter();
      await s.quote({ 90: '1' }, { 110: '1' });
      await s.print('100');
      await s.quote({ 96: '50' }, { 97: '50' });
      await s.place('sell', '10', { orderType: 'trailingStop', trail: '2' });
      await s.quote({ 96: '40' }, { 97: '40' });
      await s.print('96');
      expect(await state()).toEqual(['10', ['trailingStop 10 94']]);
    });

    describe('flatten', () => {
      it('leaves the stop on what a thin book did not take', async () => {
        await s.enter();
        await s.place('sell', '10', STOP);
        await s.place('buy', '1', { price: '90' });
        await s.quote({ 99: '4' }, { 101: '1' });
        const { unclosed } = await s.send({ type: 'flatten', market: s.market });
        expect(await state()).toEqual(['6', ['stop 6 95']]);
        if (!paper) expect(unclosed).toEqual([like({ size: short ? '-6' : '6', code: 'no_liquidity' })]);
        await s.quote({ 98: '40' }, { 101: '1' });
        expect((await s.send({ type: 'flatten' })).unclosed).toBeUndefined();
        expect(await state()).toEqual(['0', []]);
      });
    });

    describe('reverse', () => {
      const reverse = (more = { withExits: true }) => s.send({ type: 'reverse', market: s.market, ...more });

      it('gives the new position exits at the same distances, only on request', async () => {
        await s.enter(EXITS);
        await reverse();
        expect(await state()).toEqual(['-10', ['stopLoss 10 104', 'takeProfit 10 89']]);
        await s.quote({ 97: '50' }, { 98: '50' });
        await reverse({});
        expect(await state()).toEqual(['10', []]);
      });

      it('mirrors each bracket, and a trailing stop that stands alone', async () => {
        await s.enter(EXITS);
        await s.quote({ 101: '100' }, { 102: '50' });
        await s.place('buy', '4', {
          orderType: 'market',
          bracket: { stopLossOffset: '3', takeProfitOffset: '1' },
        });
        await s.place('buy', '2', { orderType: 'market' });
        await s.place('sell', '2', { orderType: 'trailingStop', trail: '20' });
        await reverse();
        expect(await state()).toEqual([
          '-16',
          ['stopLoss 4 104', 'takeProfit 4 100', 'stopLoss 10 106', 'takeProfit 10 91', 'stopLoss 2 121'],
        ]);
        const open = await s.open();
        expect([new Set(open.map(({ ocoId }) => ocoId)).size, open[4].trail]).toEqual([3, '20']);
      });

      it('keeps the old exits if a thin book leaves some of the old position', async () => {
        await s.enter(EXITS);
        await s.quote({ 99: '4' }, { 101: '1' });
        const { unclosed } = await reverse();
        expect(await state()).toEqual(['6', ['stopLoss 6 95', 'takeProfit 6 110']]);
        if (!paper) expect(unclosed).toEqual([like({ size: short ? '-6' : '6' })]);
      });
    });

    it("brackets' exits count towards the open orders from the start", async () => {
      s = await openScene({
        short,
        paper,
        settings: { limits: { ...DEFAULT_SETTINGS.limits, openOrders: 10 } },
      });
      await s.quote({ 99: '100' }, { 100: '100' });
      await s.place('buy', '1', { price: '98', bracket: EXITS });
      const entry = () => s.place('buy', '1', { orderType: 'market', bracket: EXITS });
      for (let count = 0; count < 3; count++) await entry();
      expect((await refusal(entry())).code).toBe('too_many_orders');
      await s.send({ type: 'flatten' });
      expect(await state()).toEqual(['0', []]);
    });
  });
}
