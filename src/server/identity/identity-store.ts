import { setImmediate } from 'node:timers/promises';
import type { ApiToken } from '../../protocol/identity';
import { inLists, type Sql, type Statement } from '../storage/sql';
import { fromStorage } from '../storage/storage-failure';

/** A token that opens an account. Only its hash is kept, so a copy of the database opens nothing. */
export interface Credential {
  readonly hash: string;
  readonly id: string;
  readonly accountId: string;
  readonly kind: 'session' | 'token';
  /** An API token's label. A session's is empty. */
  readonly name: string;
  readonly createdAt: number;
}

export interface CredentialHolder extends Pick<Credential, 'id' | 'accountId' | 'kind'> {
  readonly userName: string | null;
}

export interface StoredUser {
  readonly name: string;
  readonly accountId: string;
  readonly passwordHash: string;
}

/** Signing in once more than this ends the account's oldest session. */
const SESSIONS_PER_ACCOUNT = 100;

const INSERT_CREDENTIAL = `INSERT INTO credentials (hash, id, account_id, kind, name, created_at)
  SELECT ?, ?, ?, ?, ?, CAST(? AS BIGINT)`;

/** Users and credentials. It caches nothing, so several servers can share one database. */
export class IdentityStore {
  constructor(private readonly sql: Sql) {}

  async addGuestSession(credential: Credential): Promise<void> {
    await this.write([INSERT_CREDENTIAL, ...valuesOf(credential)]);
  }

  /** False if the password has changed since it was checked. */
  async addUserSession(credential: Credential, { accountId, passwordHash }: StoredUser): Promise<boolean> {
    const sessions = "FROM credentials WHERE account_id = ? AND kind = 'session'";
    const [added] = await this.write(
      [
        `${INSERT_CREDENTIAL} FROM users WHERE account_id = ? AND password_hash = ?`,
        ...valuesOf(credential),
        accountId,
        passwordHash,
      ],
      [
        `DELETE ${sessions} AND id NOT IN (SELECT id ${sessions} ORDER BY created_at DESC LIMIT ${SESSIONS_PER_ACCOUNT})`,
        accountId,
        accountId,
      ],
    );
    return added === 1;
  }

  /** False if the account already has `limit` tokens. */
  async addToken(credential: Credential, limit: number): Promise<boolean> {
    const [added] = await this.write([
      `${INSERT_CREDENTIAL} WHERE (SELECT COUNT(*) FROM credentials WHERE account_id = ? AND kind = 'token') < ?`,
      ...valuesOf(credential),
      credential.accountId,
      limit,
    ]);
    return added === 1;
  }

  async holder(hash: string): Promise<CredentialHolder | undefined> {
    const sql = `SELECT c.id, c.account_id AS "accountId", c.kind, u.name AS "userName"
      FROM credentials c LEFT JOIN users u ON u.account_id = c.account_id WHERE c.hash = ?`;
    return (await this.rows<CredentialHolder>(sql, hash))[0];
  }

  tokens(accountId: string): Promise<ApiToken[]> {
    const sql = `SELECT id, name, created_at AS "createdAt" FROM credentials
      WHERE account_id = ? AND kind = 'token' ORDER BY created_at DESC, id`;
    return this.rows(sql, accountId);
  }

  async remove({ id, accountId, kind }: Pick<Credential, 'id' | 'accountId' | 'kind'>): Promise<boolean> {
    const sql = 'DELETE FROM credentials WHERE id = ? AND account_id = ? AND kind = ?';
    const [removed] = await this.write([sql, id, accountId, kind]);
    return removed === 1;
  }

  /** Those of `ids` that are no longer stored. */
  async missing(ids: readonly string[]): Promise<string[]> {
    const missing = new Set(ids);
    for (const [marks, list] of inLists(ids)) {
      const sql = `SELECT id FROM credentials WHERE id IN (${marks})`;
      for (const { id } of await this.rows<{ id: string }>(sql, ...list)) missing.delete(id);
      // SQLite answers without leaving the thread.
      await setImmediate();
    }
    return [...missing];
  }

  /** False if the name is taken, or the account already has one. */
  async addUser({ name, accountId, passwordHash }: StoredUser): Promise<boolean> {
    const sql = `INSERT INTO users (name, account_id, password_hash, created_at) VALUES (?, ?, ?, ?)
      ON CONFLICT DO NOTHING`;
    const [added] = await this.write([sql, name, accountId, passwordHash, Date.now()]);
    return added === 1;
  }

  async user(name: string): Promise<StoredUser | undefined> {
    const sql =
      'SELECT name, account_id AS "accountId", password_hash AS "passwordHash" FROM users WHERE name = ?';
    return (await this.rows<StoredUser>(sql, name))[0];
  }

  /** Removes every session but one in the same transaction, and resolves with their ids. */
  async setPassword(accountId: string, passwordHash: string, keptSessionId: string): Promise<string[]> {
    const others = "FROM credentials WHERE account_id = ? AND kind = 'session' AND id <> ?";
    const ended = await this.rows<{ id: string }>(`SELECT id ${others}`, accountId, keptSessionId);
    await this.write(
      ['UPDATE users SET password_hash = ? WHERE account_id = ?', passwordHash, accountId],
      [`DELETE ${others}`, accountId, keptSessionId],
    );
    return ended.map(({ id }) => id);
  }

  private rows<Row>(...statement: Statement): Promise<Row[]> {
    return fromStorage(() => this.sql.rows<Row>(...statement));
  }

  private write(...statements: Statement[]): Promise<number[]> {
    return fromStorage(() => this.sql.write(...statements));
  }
}

function valuesOf({ hash, id, accountId, kind, name, createdAt }: Credential): unknown[] {
  return [hash, id, accountId, kind, name, createdAt];
}
