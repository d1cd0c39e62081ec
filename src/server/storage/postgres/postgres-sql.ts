import pg from 'pg';

import type { Sql, Statement } from '../sql';

const TIMEOUT_MS = 5000;

/**
 * Every list is read in the order of an index, and only as far as asked. With stale statistics the planner
 * would rather fetch a whole list and sort it. A discouraged step looks costly enough to compile, hence `jit`.
 */
const PLANNING = 'SET enable_sort = off; SET enable_incremental_sort = off; SET jit = off';

function connectionSettings(url: string): pg.ClientConfig {
  const types = new pg.TypeOverrides();
  // Every integer that Tickbook stores is a safe one.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  return {
    connectionString: url,
    application_name: 'tickbook',
    connectionTimeoutMillis: TIMEOUT_MS,
    keepAlive: true,
    types,
  };
}

/** One connection, for work that needs a session: a lock, or a long transaction. */
export async function connect(url: string, settings: pg.ClientConfig = {}): Promise<pg.Client> {
  const client = new pg.Client({ ...connectionSettings(url), ...settings });
  // The next query reports a lost connection to whoever is using it.
  client.on('error', () => undefined);
  await client.connect();
  return client;
}

export function openPool(url: string): pg.Pool {
  const pool = new pg.Pool({
    ...connectionSettings(url),
    query_timeout: TIMEOUT_MS,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it, whatever its types say.
    onConnect: (client) => client.query(PLANNING),
  });
  // The pool replaces a connection that breaks, and the query that was on it fails by itself.
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  return pool;
}

/** Runs portable SQL on a pool or on one connection. */
export class PostgresSql implements Sql {
  /** Naming a statement makes each connection plan it once. */
  private readonly prepared = new Map<string, { name: string; text: string }>();

  constructor(private readonly database: pg.Pool | pg.Client) {}

  async rows<Row>(sql: string, ...values: unknown[]): Promise<Row[]> {
    return (await this.query(this.database, [sql, ...values])).rows as Row[];
  }

  async write(...statements: Statement[]): Promise<number[]> {
    const { database } = this;
    const pooled = database instanceof pg.Pool ? await database.connect() : undefined;
    const client = pooled ?? database;
    try {
      const counts: number[] = [];
      await client.query('BEGIN; SET LOCAL idle_in_transaction_session_timeout = 5000');
      for (const statement of statements) counts.push((await this.query(client, statement)).rowCount ?? 0);
      await client.query('COMMIT');
      pooled?.release();
      return counts;
    } catch (error) {
      // Closing the connection rolls back, even where it no longer answers.
      if (pooled) pooled.release(true);
      else await client.query('ROLLBACK');
      throw error;
    }
  }

  private query(on: Pick<pg.Pool, 'query'>, [sql, ...values]: Statement): Promise<pg.QueryResult> {
    let statement = this.prepared.get(sql);
    if (!statement) {
      let count = 0;
      statement = { name: `tickbook${this.prepared.size}`, text: sql.replaceAll('?', () => `$${++count}`) };
      this.prepared.set(sql, statement);
    }
    return on.query({ ...statement, values });
  }
}
