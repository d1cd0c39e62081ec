import type { StoredAccount } from '../../exchange/ports/journal';
import { inLists, type Sql } from '../storage/sql';
import { JWT_ACCOUNT_PREFIX } from './jwt-verifier';

/** What is left of an expired guest's account while its history is being erased. */
export interface ErasedAccount extends StoredAccount {
  readonly erased: true;
}

/** In place of a time. It is before every other, so an interrupted expiry is the first to be taken up again. */
const EXPIRED = -1;
const ROWS_AT_ONCE = 1000;
/** Every account is in one of these: a guest may have signed out, or never have traded. */
const ACCOUNT_COLUMNS = [
  ['credentials', 'account_id'],
  ['accounts', 'id'],
] as const;

/**
 * When each guest was last seen. Any number of servers may do any of this at once. Work that can be long is
 * a generator, with one short transaction to a step.
 */
export class GuestStore {
  constructor(private readonly sql: Sql) {}

  /** False if the guest has expired. */
  async see(accountId: string, now: number): Promise<boolean> {
    const sql = `INSERT INTO guests VALUES (?, ?)
      ON CONFLICT (account_id) DO UPDATE SET seen_at = excluded.seen_at WHERE guests.seen_at <> ${EXPIRED}`;
    const [seen] = await this.sql.write([sql, accountId, now]);
    return seen === 1;
  }

  /** Passes over accounts that are not guests. */
  async *seeAll(accountIds: readonly string[], now: number): AsyncGenerator<void> {
    for (const [marks, ids] of inLists(accountIds.toSorted())) {
      const sql = `UPDATE guests SET seen_at = ? WHERE account_id IN (${marks}) AND seen_at <> ${EXPIRED}`;
      await this.sql.write([sql, now, ...ids]);
      yield;
    }
  }

  /** Counts each guest that has no time yet as seen now. */
  async *enrol(now: number): AsyncGenerator<void> {
    for (const [table, column] of ACCOUNT_COLUMNS) {
      const page = `SELECT ${column} AS id FROM ${table} WHERE ${column} > ? ORDER BY ${column} LIMIT ${ROWS_AT_ONCE}`;
      const insert = `INSERT INTO guests SELECT id, CAST(? AS BIGINT) FROM (${page}) AS page
        WHERE id NOT LIKE '${JWT_ACCOUNT_PREFIX}%' AND NOT EXISTS (SELECT 1 FROM users WHERE account_id = page.id)
        ON CONFLICT DO NOTHING`;
      for (let after = ''; ;) {
        const last = (await this.sql.rows<{ id: string }>(page, after)).at(-1);
        if (!last) break;
        await this.sql.write([insert, now, after]);
        after = last.id;
        yield;
      }
    }
  }

  /** Drops every time, for when they are no longer being kept up. */
  async *forgetTimes(): AsyncGenerator<void> {
    const page = `SELECT account_id FROM guests WHERE seen_at > ${EXPIRED} LIMIT ${ROWS_AT_ONCE}`;
    while ((await this.sql.rows(page)).length > 0) {
      await this.sql.write([`DELETE FROM guests WHERE account_id IN (${page})`]);
      yield;
    }
  }

  async longestUnseen(before: number): Promise<string | undefined> {
    const sql = 'SELECT account_id AS id FROM guests WHERE seen_at < ? ORDER BY seen_at LIMIT 1';
    return (await this.sql.rows<{ id: string }>(sql, before))[0]?.id;
  }

  /** Locks a guest out for good. False if it has been seen since `before`, or has taken a name. */
  async expire(accountId: string, before: number): Promise<boolean> {
    const named = 'SELECT 1 FROM users WHERE users.account_id = guests.account_id';
    const expired = `SELECT account_id FROM guests WHERE account_id = ? AND seen_at = ${EXPIRED}`;
    const [, changed] = await this.sql.write(
      [`DELETE FROM guests WHERE account_id = ? AND EXISTS (${named})`, accountId],
      [`UPDATE guests SET seen_at = ${EXPIRED} WHERE account_id = ? AND seen_at < ?`, accountId, before],
      [`DELETE FROM credentials WHERE account_id IN (${expired})`, accountId],
    );
    return changed === 1;
  }

  /** Call for an expired guest with no open order. The audit passes after every step. */
  async *erase(id: string): AsyncGenerator<void> {
    const erased: ErasedAccount = { id, startingCash: '0', cash: [], holdings: [], erased: true };
    const some = (table: string, filter = ''): string =>
      `DELETE FROM ${table} WHERE id IN (SELECT id FROM ${table} WHERE account_id = ? ${filter} LIMIT ${ROWS_AT_ONCE})`;
    for (let left = true; left; yield) {
      const [, ...deleted] = await this.sql.write(
        ['UPDATE accounts SET body = ? WHERE id = ?', JSON.stringify(erased), id],
        [some('fills'), id],
        [some('orders', 'AND open = 0'), id],
      );
      left = deleted.some((count) => count > 0);
    }
    await this.sql.write(
      ['DELETE FROM accounts WHERE id = ?', id],
      ['DELETE FROM guests WHERE account_id = ?', id],
    );
  }
}
