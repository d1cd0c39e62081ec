import type { Journal } from '../../exchange/ports/journal';
import type { Sql } from './sql';

/** The server's database. The journal is the exchange's part of it. */
export interface Storage {
  readonly journal: Journal;
  readonly sql: Sql;
  close(): Promise<void>;
}

/** A database as it stood at one moment, which can be read while a server goes on writing. */
export interface StorageSnapshot {
  readonly sql: Sql;
  close(): Promise<void>;
}
