import type pg from 'pg';
import { causeOf, UserError } from '../../platform/user-error';
import type { Storage, StorageSnapshot } from '../storage';
import { postgresJournal } from './postgres-journal';
import { connect, openPool, PostgresSql } from './postgres-sql';
import { checkVersion, migrate } from './schema';

/** No term has this number, so a journal made with it can only read. */
const NO_TERM = -1;

/** Connects and runs `setUp`. The URL may hold a password, so an error never repeats it. */
export async function openSession(
  url: string,
  setUp: (client: pg.Client) => Promise<unknown>,
): Promise<pg.Client> {
  if (!/^postgres(ql)?:\/\//.test(url))
    throw new UserError('--database must be a URL that starts with postgres://.', 2);
  let client: pg.Client | undefined;
  try {
    client = await connect(url);
    await setUp(client);
    return client;
  } catch (error) {
    await client?.end();
    throw error instanceof UserError
      ? error
      : new UserError(`Cannot use the PostgreSQL database: ${causeOf(error)}.`);
  }
}

/** Creates or migrates the tables. Only an elected leader gets a journal that it can write. */
export async function openPostgres(url: string): Promise<Storage> {
  await (await openSession(url, migrate)).end();
  const pool = openPool(url);
  const sql = new PostgresSql(pool);
  return { sql, journal: postgresJournal(sql, NO_TERM), close: () => pool.end() };
}

export async function snapshotPostgres(url: string): Promise<StorageSnapshot> {
  const client = await openSession(url, async (session) => {
    if ((await checkVersion(session)) === 0) throw new Error('it has no Tickbook tables');
    await session.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  });
  return { sql: new PostgresSql(client), close: () => client.end() };
}
