import { openScene } from '../testing/trading-scene';

for (const short of [false, true]) {
  describe(`A trade that is reported late, to a ${short ? 'short' : 'long'} position on paper,`, () => {
    let scene;
    /** A command takes 700 ms here. */
    const printed = (price, age) => {
      scene.venue.trade(short ? 'buy' : 'sell', scene.at(price), '0.1', { age });
      return scene.quote({ 99: '100' }, { 100: '100' });
    };

    beforeEach(async () => {
      scene = await openScene({ short, paper: true });
      await scene.enter();
    });

    for (const terms of [
      { orderType: 'stop', stopPrice: '98' },
      { orderType: 'trailingStop', trail: '1' },
    ]) {
      it(`triggers a ${terms.orderType} only if that was there at the time`, async () => {
        await scene.place('sell', '10', terms);
        await printed('97', 701);
        expect(await scene.position()).toBe('10');
        await printed('97', 1000);
        expect(await scene.position()).toBe('0');
      });
    }

    it('counts against the price that a stop had then', async () => {
      const { id } = await scene.place('sell', '10', { orderType: 'stop', stopPrice: '95' });
      await scene.send({ type: 'amend', orderId: id, stopPrice: '98' });
      await printed('97', 800);
      expect(await scene.position()).toBe('10');
      await printed('95', 1500);
      expect(await scene.position()).toBe('0');
    });

    it("triggers a bracket's stop-loss if it follows the trade that filled its entry", async () => {
      await scene.send({ type: 'flatten' });
      await scene.place('buy', '0.1', { price: '99.5', bracket: { stopLoss: '98' } });
      scene.venue.trade(short ? 'buy' : 'sell', scene.at('99'), '5', { age: 200 });
      await scene.wait(1);
      expect(await scene.position()).toBe('0.1');
      await printed('97', 201);
      expect(await scene.position()).toBe('0');
    });

    it('does not move a trailing stop that was set since', async () => {
      await scene.place('sell', '10', { orderType: 'trailingStop', trail: '1' });
      await printed('110', 701);
      expect(await scene.summary()).toEqual(['trailingStop 10 98']);
    });
  });
}
