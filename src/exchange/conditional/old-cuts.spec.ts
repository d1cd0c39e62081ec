import { openScene } from '../testing/trading-scene';

describe('A take-profit stored before cuts were held back', () => {
  /** Takes out the fields that version 1 did not store. */
  async function restartAsVersion1(s) {
    const { journal } = s.x;
    const orders = (await journal.openOrders()).map((row) => ({
      ...row,
      order: { ...row.order, heldSize: undefined, entryPrice: undefined },
    }));
    await journal.commit({
      lastId: await journal.lastId(),
      accounts: [],
      orders,
      fills: [],
      receipts: [],
      series: [],
    });
    await s.restart();
  }

  for (const [name, size, expected] of [
    ['comes back whole if a nearer order had cut it', undefined, 'takeProfit 10 110'],
    ['keeps the size that its owner gave it', '3', 'takeProfit 3 110'],
  ]) {
    it(name, async () => {
      const s = await openScene();
      await s.enter({ takeProfit: '110', stopLoss: '95' });
      if (size) await s.send({ type: 'amend', orderId: (await s.open())[1].id, size });
      const nearer = await s.place('sell', '4', { price: '105' });
      await restartAsVersion1(s);
      await s.send({ type: 'cancel', orderId: nearer.id });
      expect(await s.summary()).toEqual(['stopLoss 10 95', expected]);
    });
  }
});
