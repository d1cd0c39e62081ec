import { Batch } from '../storage/committer';

const commit = (parts) => ({ ...new Batch().toCommit(0), ...parts });
const order = (id, accountId, status, market = 'm') => ({
  accountId,
  order: { id: String(id), status, market },
  currency: 'USD',
  priority: id,
  valuedAt: '1',
});
const receipt = (commandId, time) => ({
  accountId: 'a',
  commandId,
  command: '{"é":"\\u0000"}',
  time,
  answer: { reply: { id: commandId } },
});
const ids = (rows) => rows.map(({ id }) => id);

/** What every `Journal` must do. `current` returns an empty one that is new for each spec. */
export function itKeepsTheJournalContract(current) {
  it('starts empty', async () => {
    const journal = current();
    expect([await journal.lastId(), await journal.openOrders(), await journal.accounts(['a'])]).toEqual([
      0,
      [],
      [],
    ]);
  });

  it('keeps the latest copy of an account and of an order', async () => {
    const journal = current();
    const account = (amount) => ({ id: 'a', startingCash: '1', cash: [['USD', amount]], holdings: [] });
    await journal.commit(
      commit({ accounts: [account('1')], orders: [order(1, 'a', 'working'), order(2, 'a', 'working')] }),
    );
    await journal.commit(
      commit({ lastId: 2 ** 40, accounts: [account('2')], orders: [order(1, 'a', 'filled')] }),
    );
    expect(await journal.lastId()).toBe(2 ** 40);
    expect(await journal.accounts(['a', 'b'])).toEqual([account('2')]);
    expect(await journal.openOrders()).toEqual([order(2, 'a', 'working')]);
    expect((await journal.order('a', '1')).status).toBe('filled');
  });

  it('finds an order only by its own id and owner', async () => {
    const journal = current();
    await journal.commit(commit({ orders: [order(1, 'a', 'working')] }));
    for (const [account, id] of [
      ['b', '1'],
      ['a', '01'],
      ['a', "1' OR 1=1"],
      ['a', '9'.repeat(40)],
      ['a', '\0'],
    ]) {
      expect(await journal.order(account, id)).toBeUndefined();
    }
  });

  it('pages orders and fills newest first, by account, status and market', async () => {
    const journal = current();
    const orders = [
      order(8, 'a', 'working'),
      order(9, 'a', 'filled', 'other'),
      order(10, 'a', 'partlyFilled'),
      order(11, 'b', 'working'),
    ];
    const fills = orders.map(({ accountId, order: { id, market } }) => ({ accountId, fill: { id, market } }));
    await journal.commit(commit({ orders, fills }));

    const first = await journal.orders('a', { status: 'all', limit: 2 });
    const second = await journal.orders('a', { status: 'all', limit: 2, cursor: first.next });
    expect([ids(first.orders), ids(second.orders), second.next]).toEqual([['10', '9'], ['8'], null]);
    expect(ids((await journal.orders('a', { status: 'open', limit: 2 })).orders)).toEqual(['10', '8']);
    expect(ids((await journal.orders('a', { status: 'closed', limit: 2 })).orders)).toEqual(['9']);
    expect(await journal.fills('a', { limit: 1, market: 'm' })).toEqual({
      fills: [fills[2].fill],
      next: '10',
    });
  });

  it('pages through every mix of status and market, as orders close', async () => {
    const journal = current();
    const all = Array.from({ length: 24 }, (_, index) => [24 - index, index % 3 ? 'm' : 'other']);
    const isClosed = (id) => id % 4 < 2;
    await journal.commit(commit({ orders: all.map(([id, market]) => order(id, 'a', 'working', market)) }));
    const closing = all.filter(([id]) => isClosed(id));
    await journal.commit(commit({ orders: closing.map(([id, market]) => order(id, 'a', 'filled', market)) }));
    for (const status of ['open', 'closed', 'all']) {
      for (const market of [undefined, 'm', 'other', 'none']) {
        const seen = [];
        for (let cursor; cursor !== null;) {
          const page = await journal.orders('a', { status, market, cursor, limit: 3 });
          seen.push(...ids(page.orders));
          cursor = page.next;
        }
        const wanted = all.filter(
          ([id, its]) =>
            (market ?? its) === its && (status === 'all' || isClosed(id) === (status === 'closed')),
        );
        expect(seen)
          .withContext(`${status} ${market}`)
          .toEqual(wanted.map(([id]) => String(id)));
      }
    }
  });

  it('remembers receipts per account until told to forget them', async () => {
    const journal = current();
    await journal.commit(commit({ receipts: [receipt('old', 1), receipt('new', 1.9e12)] }));
    expect([await journal.forgetReceipts(1.9e12), await journal.forgetReceipts(1.9e12)]).toEqual([1, 0]);
    expect(await journal.receipt('a', 'new')).toEqual(receipt('new', 1.9e12));
    expect([await journal.receipt('a', 'old'), await journal.receipt('b', 'new')]).toEqual([
      undefined,
      undefined,
    ]);
  });

  it('replaces and drops series rows', async () => {
    const journal = current();
    const write = (rows, keepFrom) =>
      journal.commit(commit({ series: [{ market: 'm', name: '1m', rows, keepFrom }] }));
    await write(
      [
        [1, 'a'],
        [2, 'b'],
      ],
      0,
    );
    await write(
      [
        [2, 'c'],
        [1.9e12, { d: 1 }],
      ],
      2,
    );
    expect(await journal.series('m', '1m')).toEqual([
      [2, 'c'],
      [1.9e12, { d: 1 }],
    ]);
    expect(await journal.series('m', '1h')).toEqual([]);
  });
}

/** What a journal on a real database must also do. */
export function itCommitsAllOrNothing(current) {
  it('stores nothing of a commit that fails part-way', async () => {
    const journal = current();
    const failing = commit({
      lastId: 1,
      orders: [order(1, 'a', 'working')],
      receipts: [receipt('x', 1), receipt('x', 1)],
    });
    await expectAsync(journal.commit(failing)).toBeRejected();
    expect([await journal.lastId(), await journal.openOrders()]).toEqual([0, []]);
  });
}
