import { randomUUID } from 'node:crypto';
import { MARKET, openExchange, placing, refusal } from '../testing/test-exchange';

const like = jasmine.objectContaining;

describe('A command', () => {
  let x;
  let command;
  beforeEach(async () => {
    x = await openExchange();
    command = { id: randomUUID(), ...placing('buy', '100', '1') };
  });

  it('happens once however often it is sent, at once or later', async () => {
    const replies = await Promise.all([1, 2, 3].map(() => x.exchange.command('a', command)));
    replies.push(await x.exchange.command('a', Object.fromEntries(Object.entries(command).reverse())));
    expect(new Set(replies.map((reply) => JSON.stringify(reply))).size).toBe(1);
    expect((await x.book()).bids).toEqual([['100', '1']]);
  });

  it('gets its first answer again after its order filled, a day passed and the server restarted', async () => {
    const first = await x.exchange.command('a', command);
    await x.place('b', 'sell', '100', '1');
    x.clock.time += 25 * 3_600_000;
    x = await x.restart();
    await x.clock.advance(61_000);
    expect(await x.exchange.command('a', command)).toEqual(first);
    expect((await x.book()).bids).toEqual([]);
  });

  it('stays refused even when it would now pass', async () => {
    command = { id: command.id, ...placing('buy', null, '1') };
    const first = await refusal(x.exchange.command('a', command));
    await x.place('b', 'sell', '100', '1');
    expect(await refusal(x.exchange.command('a', command))).toEqual(first);
  });

  it("conflicts with another body under its id, but not with another account's", async () => {
    await x.exchange.command('a', command);
    expect((await refusal(x.exchange.command('a', { ...command, size: '2' }))).status).toBe(409);
    await x.exchange.command('b', command);
    expect((await x.book()).bids).toEqual([['100', '2']]);
  });

  it('expires only if it was never seen, and a cancel never does', async () => {
    const expiresAt = new Date(x.clock.now() + 1000).toISOString();
    const { order } = await x.exchange.command('a', { ...command, expiresAt });
    await x.clock.advance(1001);
    expect((await x.exchange.command('a', { ...command, expiresAt })).order).toEqual(order);
    expect((await refusal(x.place('a', 'buy', '100', '1', { expiresAt }))).code).toBe('command_expired');
    expect((await x.send('a', { type: 'cancel', orderId: order.id, expiresAt })).order.status).toBe(
      'cancelled',
    );
  });

  it("keeps its place in its account's line, and shares a commit with its neighbours", async () => {
    const commits = x.journal.commits.length;
    const orders = await Promise.all(['3', '1', '2'].map((price) => x.place('a', 'buy', price, '1')));
    expect(orders.map((order) => order.id)).toEqual(['1', '2', '3']);
    expect(x.journal.commits.length).toBe(commits + 1);
  });

  it('is neither answered nor published before it is stored', async () => {
    const { client, take } = x.connect('a');
    await client.subscribe(['account', `book:${MARKET}`]);
    take();
    const release = x.journal.hold();
    const calls = [x.exchange.command('a', command), x.exchange.command('a', command)];
    await x.clock.advance(100);
    calls.push(x.exchange.account('a'));
    await x.clock.advance(100);

    for (const call of calls) await expectAsync(call).toBePending();
    expect(take()).toEqual([]);
    expect((await x.book()).bids).toEqual([]);

    release();
    await Promise.all(calls);
    expect(take().map((frame) => frame.channel)).toEqual(['account', `book:${MARKET}`]);
  });

  it('gets 503 at once while too many others wait to be stored', async () => {
    x = await openExchange({ settings: { limits: { openOrders: 9, pendingCommands: 1 } } });
    const release = x.journal.hold();
    const first = x.place('b', 'buy', '1', '1');
    expect((await refusal(x.exchange.command('a', command))).status).toBe(503);
    release();
    await first;
    expect((await x.exchange.command('a', command)).order.status).toBe('working');
  });

  it('gets 503 and leaves no trace while storage fails, then works with the same id', async () => {
    await x.place('b', 'sell', '100', '3');
    const { client, take } = x.connect('b');
    await client.subscribe(['account']);
    take();
    x.journal.beforeCommit = () => Promise.reject(new Error('disk full'));

    expect(await refusal(x.exchange.command('a', command))).toEqual(like({ status: 503, retryAfter: 1 }));
    await x.clock.advance(3000);
    expect((await refusal(x.exchange.command('a', command))).status).toBe(503);
    expect(await x.exchange.book(MARKET, 10)).toEqual(like({ status: 'stale', asks: [['100', '3']] }));
    expect(take()).toEqual([]);

    x.journal.beforeCommit = async () => {};
    await x.clock.advance(1000);
    expect(take()).toEqual([like({ type: 'snapshot', data: like({ fills: [] }) })]);
    expect((await x.exchange.command('a', command)).order.status).toBe('filled');
    expect(await x.exchange.book(MARKET, 10)).toEqual(like({ status: 'live', asks: [['100', '2']] }));
  });
});
