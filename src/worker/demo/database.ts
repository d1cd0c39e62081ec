import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction, type StoreNames } from 'idb';
import type { Receipt, SeriesRow, StoredAccount, StoredOrder } from '../../exchange/ports/journal';
import type { Fill } from '../../protocol/account';

export const DATABASE_NAME = 'tickbook-demo';
export const DATABASE_VERSION = 1;

/** The one record that every write reads first. */
export interface Head {
  /** Rises each time the journal is opened. Only the latest opener may write. */
  readonly term: number;
  readonly lastId: number;
  /** Made with the database, so that commands queued for an erased account never reach its successor. */
  readonly accountId: string;
}

/** A row's place in one of the lists that it can be paged through. The market is empty for "any". */
export type ListPosition = [accountId: string, status: string, market: string, id: number];

export interface Schema extends DBSchema {
  head: { key: 'head'; value: Head };
  accounts: { key: string; value: StoredAccount };
  orders: {
    key: string;
    /** Only open orders have `open`, and so only they are in its index. */
    value: { readonly stored: StoredOrder; readonly lists: ListPosition[]; readonly open?: 1 };
    indexes: { lists: ListPosition; open: 1 };
  };
  fills: {
    key: number;
    value: { readonly fill: Fill; readonly lists: ListPosition[] };
    indexes: { lists: ListPosition };
  };
  receipts: { key: [accountId: string, commandId: string]; value: Receipt; indexes: { time: number } };
  series: { key: [market: string, name: string, lastKey: number]; value: SeriesRow[] };
}

const STORES: StoreNames<Schema>[] = ['head', 'accounts', 'orders', 'fills', 'receipts', 'series'];

export type Database = IDBPDatabase<Schema>;
export type Writing = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

/** Rejects with a `VersionError`, having changed nothing, if a newer version made the database. */
export function openDatabase(): Promise<Database> {
  return openDB<Schema>(DATABASE_NAME, DATABASE_VERSION, {
    upgrade: (database) => {
      database.createObjectStore('head');
      database.createObjectStore('accounts', { keyPath: 'id' });
      const orders = database.createObjectStore('orders', { keyPath: 'stored.order.id' });
      orders.createIndex('lists', 'lists', { multiEntry: true });
      orders.createIndex('open', 'open');
      database
        .createObjectStore('fills', { autoIncrement: true })
        .createIndex('lists', 'lists', { multiEntry: true });
      database
        .createObjectStore('receipts', { keyPath: ['accountId', 'commandId'] })
        .createIndex('time', 'time');
      database.createObjectStore('series');
    },
  });
}

/** Stores all of `work` or none of it, and resolves once it is on the disk. `work` may await only its requests. */
export async function transact<Result>(
  database: Database,
  work: (writing: Writing) => Promise<Result>,
): Promise<Result> {
  const writing = database.transaction(STORES, 'readwrite', { durability: 'strict' });
  const working = work(writing).catch((error: unknown) => {
    abort(writing);
    throw error;
  });
  // Both fail together, and the work's error is the one that names the cause.
  await Promise.allSettled([working, writing.done]);
  const result = await working;
  await writing.done;
  return result;
}

/** An error thrown between requests would otherwise let the earlier ones commit. */
function abort(writing: Writing): void {
  try {
    writing.abort();
  } catch {
    // A request that failed has aborted it already.
  }
}
