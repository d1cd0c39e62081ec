import { Batch } from '../../../exchange/storage/committer';
import { OPEN_ORDERS_AT_ONCE } from '../sql-journal';

const order = (id, accountId, market, status) => ({ accountId, order: { id: String(id), market, status } });
const range = (from, count) => Array.from({ length: count }, (_, index) => from + index);

/** Every way to ask for a page of account `a`, from the start and from far back. */
export const PAGE_READS = [undefined, 'old', 'new', 'none'].flatMap((market) =>
  [undefined, '50'].flatMap((cursor) => [
    (journal) => journal.fills('a', { market, cursor, limit: 5 }),
    ...['open', 'closed', 'all'].map(
      (status) => (journal) => journal.orders('a', { status, market, cursor, limit: 5 }),
    ),
  ]),
);

/** Runs of rows that a wrong index would have to wade through, whichever list is asked for. */
export function storeLongHistory(journal) {
  const orders = [
    ['a', 'old', 'working'],
    ['a', 'old', 'filled'],
    ['a', 'new', 'filled'],
    ['a', 'new', 'working'],
    ['b', 'none', 'filled'],
  ].flatMap((terms, run) => range(1 + run * 2000, 2000).map((id) => order(id, ...terms)));
  const fills = orders.map(({ accountId, order: fill }) => ({ accountId, fill }));
  return journal.commit({ ...new Batch().toCommit(0), orders, fills });
}

/** @param current Returns an empty journal and the `Sql` under it. */
export function itReadsInBatches(current) {
  it('reads any number of open orders and accounts, in few queries of bounded size', async () => {
    const { journal, sql } = current();
    const orders = range(1, OPEN_ORDERS_AT_ONCE + 7).map((id) => order(id, `a${id % 1001}`, 'm', 'working'));
    const ids = range(0, 1001).map((index) => `a${index}`);
    await journal.commit({ ...new Batch().toCommit(0), orders, accounts: ids.map((id) => ({ id })) });
    const rows = spyOn(sql, 'rows').and.callThrough();
    const open = (await journal.openOrders()).map((row) => Number(row.order.id));
    expect(open.sort((a, b) => a - b)).toEqual(range(1, orders.length));
    expect((await journal.accounts(ids)).map(({ id }) => id).sort()).toEqual(ids.toSorted());
    expect(rows).toHaveBeenCalledTimes(2 + 3);
  });
}
