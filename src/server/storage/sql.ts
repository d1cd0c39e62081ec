export type Statement = readonly [sql: string, ...values: unknown[]];

/** A database that takes plain, portable SQL with `?` for each value. Integers come back as numbers. */
export interface Sql {
  rows<Row>(sql: string, ...values: unknown[]): Promise<Row[]>;
  /** Runs the statements in one durable transaction, and resolves with how many rows each changed. */
  write(...statements: Statement[]): Promise<number[]>;
}

/** The parsed JSON in each row's `body` column. */
export async function bodies<Body>(sql: Sql, ...[text, ...values]: Statement): Promise<Body[]> {
  return (await sql.rows<{ body: string }>(text, ...values)).map((row) => JSON.parse(row.body) as Body);
}
