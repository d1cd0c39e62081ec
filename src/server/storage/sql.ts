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

const LIST_SIZES = [1, 20, 500] as const;

/** Cuts ids into lists for `IN (…)`, with their marks. They are padded, so that few statements are prepared. */
export function* inLists(ids: readonly string[]): Generator<[marks: string, ids: string[]], void> {
  for (let start = 0; start < ids.length;) {
    const left = ids.length - start;
    const size = LIST_SIZES.find((each) => each >= left) ?? Math.max(...LIST_SIZES);
    const list = ids.slice(start, (start += size));
    yield [`?${', ?'.repeat(size - 1)}`, list.concat(Array<string>(size - list.length).fill(''))];
  }
}
