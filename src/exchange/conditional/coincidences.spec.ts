import { refusal } from '../testing/test-exchange';
import { openScene } from '../testing/trading-scene';

const inMs = (scene, ms) => new Date(scene.x.clock.now() + ms).toISOString();

for (const short of [false, true]) {
  describe(`When two things meet, ${short ? 'short' : 'long'}`, () => {
    it('a paper order that expires as it arrives does not trade', async () => {
      const scene = await openScene({ short, paper: true, settings: { paperLatencyMs: 30 } });
      await scene.quote({ 99: '10' }, { 100: '10' });
      const order = await scene.place('buy', '1', { price: '100', goodTill: inMs(scene, 30) });
      expect(await scene.now(order)).toEqual(jasmine.objectContaining({ status: 'expired', filled: '0' }));
      expect(await scene.position()).toBe('0');
    });

    it('a take-profit comes back though the nearer order expired with a refused command', async () => {
      const scene = await openScene({ short });
      await scene.enter({ takeProfit: '110' });
      await scene.place('sell', '10', { price: '105', goodTill: inMs(scene, 5) });
      scene.x.clock.time += 5;
      await refusal(scene.reply({ type: 'cancel', orderId: '999' }));
      expect((await scene.open()).map(({ role, status }) => [role, status])).toEqual([
        ['takeProfit', 'working'],
      ]);
    });

    for (const paper of [false, true]) {
      it(`a take-profit keeps what was held back when the rest fills${paper ? ' on paper' : ''}`, async () => {
        const scene = await openScene({ short, paper });
        await scene.enter({ takeProfit: '110' });
        const behind = await scene.place('sell', '4', { price: '110' });
        await scene.quote({ 110: '6' });
        expect(await scene.position()).toBe('4');
        await scene.send({ type: 'cancel', orderId: behind.id });
        expect(await scene.summary()).toEqual(['takeProfit 4 110']);
        // On paper, 6 of these are taken for the bid that it has already had.
        await scene.quote({ 111: '10' });
        expect(await scene.position()).toBe('0');
      });
    }

    it('a flatten-all that cannot close a position leaves no half of a pair', async () => {
      const scene = await openScene({ short });
      await scene.enter({ stopLoss: '90' });
      const legs = [
        { side: 'buy', orderType: 'stop', stopPrice: '120' },
        { side: 'sell', orderType: 'limit', price: '110' },
      ];
      await scene.send({ type: 'placeOco', market: scene.market, size: '1', legs });
      await scene.quote({});
      expect((await scene.send({ type: 'flatten' })).unclosed).toHaveSize(1);
      expect(await scene.summary()).toEqual(['stopLoss 10 90']);
    });

    it('stops that a trade reached are sent after a crash that came before their turn', async () => {
      const scene = await openScene({ short, settings: { workPerCommit: 1 } });
      await scene.enter();
      await scene.place('sell', '6', { orderType: 'stop', stopPrice: '95' });
      await scene.place('sell', '4', { orderType: 'trailingStop', trail: '5' });
      await scene.quote({ 94: '100' });
      await scene.place('buy', '1', { price: '95' }, 'p');

      const { journal } = scene.x;
      journal.beforeCommit = async () => void journal.hold();
      await scene.place('sell', '1', { price: '95' }, 'q');
      expect((await scene.open()).map(({ status }) => status)).toEqual(['waiting', 'waiting']);

      journal.beforeCommit = async () => {};
      await scene.restart();
      await scene.wait(1000);
      expect(await scene.position()).toBe('0');
      expect(await journal.series(scene.market, 'dueStops1')).toEqual([]);
    });
  });
}
