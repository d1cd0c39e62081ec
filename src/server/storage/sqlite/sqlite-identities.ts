import type { Database } from 'better-sqlite3';
import type { Credential, IdentityStore } from '../../identity/identity-store';
import { Statements } from './statements';

export class SqliteIdentities implements IdentityStore {
  private readonly sql: Statements;

  constructor(database: Database) {
    this.sql = new Statements(database);
  }

  async addCredential({ hash, accountId, createdAt }: Credential): Promise<void> {
    await this.sql.write(() =>
      this.sql.run('INSERT INTO credentials VALUES (?, ?, ?)', hash, accountId, createdAt),
    );
  }

  async credential(hash: string): Promise<Credential | undefined> {
    const sql =
      'SELECT hash, account_id AS accountId, created_at AS createdAt FROM credentials WHERE hash = ?';
    return (await this.sql.rows<Credential>(sql, hash))[0];
  }
}
