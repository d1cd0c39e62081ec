import { settled } from '../testing/fake-clock';
import { openExchange } from '../testing/test-exchange';
import { HISTORIES_AT_ONCE } from './account-reader';

describe('Loading accounts', () => {
  const IDS = Array.from({ length: 300 }, (_, index) => `account${index}`);
  const watch = async (x, id) => {
    const { client, take } = x.connect(id);
    await client.subscribe(['account']);
    await x.exchange.account(id);
    return take()[0].data;
  };
  const countReads = ({ journal }) => {
    const spies = ['accounts', 'orders', 'fills'].map((name) => spyOn(journal, name).and.callThrough());
    return () => spies.map((spy) => spy.calls.count());
  };
  let x;
  beforeEach(async () => (x = await openExchange()));

  it('reads the owners of open orders together at start-up, and no history until it is watched', async () => {
    await Promise.all(IDS.map((id) => x.place(id, 'buy', '1', '1')));
    const reads = countReads(x);
    x = await x.restart();
    await x.place(IDS[0], 'buy', '1', '1');
    expect([(await x.book()).bids, reads()]).toEqual([[['1', '301']], [1, 0, 0]]);
    await Promise.all([watch(x, IDS[0]), watch(x, IDS[0])]);
    expect(reads()).toEqual([1, 1, 1]);
  });

  it('has few reads under way when everyone subscribes at once, and still takes commands', async () => {
    await Promise.all(IDS.map((id) => x.place(id, 'buy', '1', '1', { timeInForce: 'IOC' })));
    x = await x.restart();
    const reads = countReads(x);
    const { orders } = Object.getPrototypeOf(x.journal);
    let release;
    const held = new Promise((resolve) => (release = resolve));
    x.journal.orders.and.callFake((...args) => held.then(() => orders.apply(x.journal, args)));

    const watching = Promise.all([...IDS, 'never traded'].map((id) => watch(x, id)));
    await settled();
    expect(reads()).toEqual([1, HISTORIES_AT_ONCE, 0]);
    expect((await x.place('newcomer', 'buy', '1', '1')).status).toBe('working');
    release();
    expect((await watching).map((data) => data.orders.length)).toEqual([...IDS.map(() => 1), 0]);
    expect(reads()).toEqual([2, IDS.length, IDS.length]);
  });

  it('joins stored history with what has happened since the start, without a repeat', async () => {
    await x.place('maker', 'sell', '1', '9');
    const earlier = await x.place('a', 'buy', '1', '1');
    x = await x.restart();
    const later = await x.place('a', 'buy', '1', '1');
    const { orders, fills } = await watch(x, 'a');
    expect([orders, fills.map(({ orderId }) => orderId)]).toEqual([
      [earlier, later],
      [earlier.id, later.id],
    ]);
  });

  it('reads a history again after a failure', async () => {
    await x.place('a', 'buy', '1', '1', { timeInForce: 'IOC' });
    x = await x.restart();
    const fills = spyOn(x.journal, 'fills').and.rejectWith(new Error('gone'));
    expect((await x.connect('a').client.subscribe(['account']))[0].status).toBe(503);
    fills.and.callThrough();
    expect((await watch(x, 'a')).orders.length).toBe(1);
  });
});
