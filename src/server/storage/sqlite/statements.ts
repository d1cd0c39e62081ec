import type { Database, Statement } from 'better-sqlite3';

/** Prepares each SQL text once, and gives SQLite's synchronous calls the promises that the ports ask for. */
export class Statements {
  private readonly prepared = new Map<string, Statement>();

  constructor(private readonly database: Database) {}

  run(sql: string, ...values: unknown[]): number {
    return this.statement(sql).run(...values).changes;
  }

  rows<Row>(sql: string, ...values: unknown[]): Promise<Row[]> {
    return attempt(() => this.statement(sql).all(...values) as Row[]);
  }

  /** The parsed JSON in each row's `body` column. */
  async bodies<Body>(sql: string, ...values: unknown[]): Promise<Body[]> {
    return (await this.rows<{ body: string }>(sql, ...values)).map((row) => JSON.parse(row.body) as Body);
  }

  /** Runs `work` in one transaction, synced to disk before the promise resolves. */
  write<Result>(work: () => Result): Promise<Result> {
    return attempt(() => {
      this.run('BEGIN IMMEDIATE');
      try {
        const result = work();
        this.run('COMMIT');
        return result;
      } finally {
        if (this.database.inTransaction) this.run('ROLLBACK');
      }
    });
  }

  private statement(sql: string): Statement {
    let statement = this.prepared.get(sql);
    if (!statement) this.prepared.set(sql, (statement = this.database.prepare(sql)));
    return statement;
  }
}

function attempt<Result>(work: () => Result): Promise<Result> {
  return new Promise((resolve) => resolve(work()));
}
