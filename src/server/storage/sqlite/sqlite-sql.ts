import type { Database, Statement as Prepared } from 'better-sqlite3';
import type { Sql, Statement } from '../sql';

/** Prepares each SQL text once, and gives SQLite's synchronous calls the promises that the port asks for. */
export class SqliteSql implements Sql {
  private readonly prepared = new Map<string, Prepared>();

  constructor(private readonly database: Database) {}

  rows<Row>(sql: string, ...values: unknown[]): Promise<Row[]> {
    return new Promise((resolve) => resolve(this.prepare(sql).all(values) as Row[]));
  }

  write(...statements: Statement[]): Promise<number[]> {
    return this.transaction(() =>
      statements.map(([sql, ...values]) => this.prepare(sql).run(values).changes),
    );
  }

  /** Runs `work` in one transaction, synced to disk before the promise resolves. */
  transaction<Result>(work: () => Result): Promise<Result> {
    return new Promise((resolve) => {
      this.prepare('BEGIN IMMEDIATE').run();
      try {
        const result = work();
        this.prepare('COMMIT').run();
        resolve(result);
      } finally {
        if (this.database.inTransaction) this.prepare('ROLLBACK').run();
      }
    });
  }

  prepare(sql: string): Prepared {
    let statement = this.prepared.get(sql);
    if (!statement) this.prepared.set(sql, (statement = this.database.prepare(sql)));
    return statement;
  }
}
