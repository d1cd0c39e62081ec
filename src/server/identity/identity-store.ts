import type { Sql } from '../storage/sql';

/** A token that opens an account. Only its hash is kept, so a copy of the database opens nothing. */
export interface Credential {
  readonly hash: string;
  readonly accountId: string;
  readonly createdAt: number;
}

export class IdentityStore {
  constructor(private readonly sql: Sql) {}

  async addCredential({ hash, accountId, createdAt }: Credential): Promise<void> {
    await this.sql.write(['INSERT INTO credentials VALUES (?, ?, ?, ?, ?, ?)', hash, accountId, createdAt, hash, 'session', '']);
  }

  async credential(hash: string): Promise<Credential | undefined> {
    const sql =
      'SELECT hash, account_id AS "accountId", created_at AS "createdAt" FROM credentials WHERE hash = ?';
    return (await this.sql.rows<Credential>(sql, hash))[0];
  }
}
