import type { Database, Statement as Prepared } from 'better-sqlite3';
import type { Sql, Statement } from '../sql';

/** One transaction: each statement, with the values for each time that it runs. */
export type Writes = readonly (readonly [sql: string, runs: readonly (readonly unknown[])[]])[];

export interface Writer {
  /** Resolves once the transaction is synced to disk, with how many rows each statement changed. */
  writeAll(writes: Writes): Promise<number[]>;
}

/** Prepares each SQL text once, and gives SQLite's synchronous calls the promises that the port asks for. */
export class SqliteSql implements Sql, Writer {
  private readonly prepared = new Map<string, Prepared>();

  /** @param writer Writes in place of this connection, which then only reads. */
  constructor(
    private readonly database: Database,
    private readonly writer?: Writer,
  ) {}

  rows<Row>(sql: string, ...values: unknown[]): Promise<Row[]> {
    return new Promise((resolve) => resolve(this.prepare(sql).all(values) as Row[]));
  }

  write(...statements: Statement[]): Promise<number[]> {
    return this.writeAll(statements.map(([sql, ...values]) => [sql, [values]]));
  }

  writeAll(writes: Writes): Promise<number[]> {
    return this.writer?.writeAll(writes) ?? new Promise((resolve) => resolve(this.transact(writes)));
  }

  private transact(writes: Writes): number[] {
    this.prepare('BEGIN IMMEDIATE').run();
    try {
      const changes = writes.map(([sql, runs]) => {
        const statement = this.prepare(sql);
        return runs.reduce((sum, values) => sum + statement.run(values).changes, 0);
      });
      this.prepare('COMMIT').run();
      return changes;
    } finally {
      if (this.database.inTransaction) this.prepare('ROLLBACK').run();
    }
  }

  private prepare(sql: string): Prepared {
    let statement = this.prepared.get(sql);
    if (!statement) this.prepared.set(sql, (statement = this.database.prepare(sql)));
    return statement;
  }
}
