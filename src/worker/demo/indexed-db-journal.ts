import {
  pageOf,
  type Commit,
  type Journal,
  type Receipt,
  type SeriesRow,
  type StoredAccount,
  type StoredOrder,
} from '../../exchange/ports/journal';
import type { Fill, FillPage, Order, OrderPage } from '../../protocol/account';
import { isOpen } from '../../protocol/order-status';
import type { FillQuery, OrderQuery } from '../../protocol/queries';
import {
  openDatabase,
  transact,
  type Database,
  type Head,
  type ListPosition,
  type Schema,
  type Writing,
} from './database';
import { readSeries, writeSeries } from './series-pages';

const RECEIPTS_FORGOTTEN_AT_ONCE = 1000;

/** Why a journal can never be written again: another has been opened, or the browser closed its database. */
export type Loss = 'superseded' | 'closed';

/**
 * The journal in a browser. Opening one takes the database over: each write checks the owner's term inside its
 * own transaction, so an earlier owner stores nothing more, however long it was frozen. That needs no lock.
 */
export class IndexedDbJournal implements Journal {
  readonly accountId: string;
  private readonly term: number;

  private constructor(
    private readonly database: Database,
    head: Head,
    private readonly onLoss: (loss: Loss) => void,
  ) {
    this.accountId = head.accountId;
    this.term = head.term;
    // The first is a newer version of the app, which cannot upgrade the database until this lets go.
    database.addEventListener('versionchange', () => this.lose('superseded'));
    database.addEventListener('close', () => this.lose('closed'));
  }

  /** @param newAccountId Used only if the database has no account yet. */
  static async open(newAccountId: string, onLoss: (loss: Loss) => void): Promise<IndexedDbJournal> {
    const database = await openDatabase();
    try {
      const head = await transact(database, async (writing) => {
        const store = writing.objectStore('head');
        const before = (await store.get('head')) ?? { term: 0, lastId: 0, accountId: newAccountId };
        const claimed = { ...before, term: before.term + 1 };
        await store.put(claimed, 'head');
        return claimed;
      });
      return new IndexedDbJournal(database, head, onLoss);
    } catch (error) {
      database.close();
      throw error;
    }
  }

  commit({ lastId, accounts, orders, fills, receipts, series }: Commit): Promise<void> {
    return this.writeAsOwner(async (writing, head) => {
      // Each is async so that a record refused on the spot rejects, and leaves no other request unwatched.
      await Promise.all([
        writing.objectStore('head').put({ ...head, lastId }, 'head'),
        ...accounts.map(async (account) => writing.objectStore('accounts').put(account)),
        ...orders.map(async (stored) => writing.objectStore('orders').put(orderRecord(stored))),
        ...fills.map(async ({ accountId, fill }) =>
          writing.objectStore('fills').add({ fill, lists: listsOf(accountId, fill, ['all']) }),
        ),
        ...receipts.map(async (receipt) => writing.objectStore('receipts').add(receipt)),
        writeSeries(writing, series),
      ]);
    });
  }

  async lastId(): Promise<number> {
    return (await this.database.get('head', 'head'))?.lastId ?? 0;
  }

  async openOrders(): Promise<StoredOrder[]> {
    return (await this.database.getAllFromIndex('orders', 'open')).map(({ stored }) => stored);
  }

  async accounts(accountIds: readonly string[]): Promise<StoredAccount[]> {
    const found = await Promise.all(accountIds.map((id) => this.database.get('accounts', id)));
    return found.filter((account) => account !== undefined);
  }

  receipt(accountId: string, commandId: string): Promise<Receipt | undefined> {
    return this.database.get('receipts', [accountId, commandId]);
  }

  async order(accountId: string, orderId: string): Promise<Order | undefined> {
    const stored = (await this.database.get('orders', orderId))?.stored;
    return stored?.accountId === accountId ? stored.order : undefined;
  }

  async orders(accountId: string, query: OrderQuery): Promise<OrderPage> {
    const records = await this.newest('orders', accountId, query.status, query);
    const found = records.map(({ stored }) => stored.order);
    const [orders, next] = pageOf(found, query.limit);
    return { orders, next };
  }

  async fills(accountId: string, query: FillQuery): Promise<FillPage> {
    const found = (await this.newest('fills', accountId, 'all', query)).map(({ fill }) => fill);
    const [fills, next] = pageOf(found, query.limit);
    return { fills, next };
  }

  series(market: string, name: string): Promise<SeriesRow[]> {
    return readSeries(this.database, market, name);
  }

  forgetReceipts(before: number): Promise<number> {
    return this.writeAsOwner(async (writing) => {
      const store = writing.objectStore('receipts');
      const old = IDBKeyRange.upperBound(before, true);
      const keys = await store.index('time').getAllKeys(old, RECEIPTS_FORGOTTEN_AT_ONCE);
      await Promise.all(keys.map((key) => store.delete(key)));
      return keys.length;
    });
  }

  close(): void {
    this.database.close();
  }

  private writeAsOwner<Result>(work: (writing: Writing, head: Head) => Promise<Result>): Promise<Result> {
    return transact(this.database, async (writing) => {
      const head = await writing.objectStore('head').get('head');
      if (head?.term === this.term) return work(writing, head);
      this.lose('superseded');
      throw new Error('Another tab has taken the journal over.');
    });
  }

  /** One record more than the limit, which tells whether there is a next page. */
  private async newest<Store extends 'orders' | 'fills'>(
    store: Store,
    accountId: string,
    status: OrderQuery['status'],
    { market = '', cursor, limit }: FillQuery,
  ): Promise<Schema[Store]['value'][]> {
    const list = [accountId, status, market];
    const range = IDBKeyRange.bound(list, [...list, Number(cursor ?? Infinity)], false, true);
    const index = this.database.transaction<'orders' | 'fills'>(store).store.index('lists');
    const records: Schema[Store]['value'][] = [];
    for await (const { value } of index.iterate(range, 'prev')) {
      if (records.push(value) > limit) break;
    }
    return records;
  }

  private lose(loss: Loss): void {
    this.close();
    this.onLoss(loss);
  }
}

function orderRecord(stored: StoredOrder): Schema['orders']['value'] {
  const { accountId, order } = stored;
  return isOpen(order)
    ? { stored, lists: listsOf(accountId, order, ['all', 'open']), open: 1 }
    : { stored, lists: listsOf(accountId, order, ['all', 'closed']) };
}

function listsOf(accountId: string, row: Order | Fill, statuses: OrderQuery['status'][]): ListPosition[] {
  return statuses.flatMap((status) =>
    ['', row.market].map((market): ListPosition => [accountId, status, market, Number(row.id)]),
  );
}
