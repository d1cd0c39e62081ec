import { pino } from 'pino';
import { FakeClock, settled } from '../../exchange/testing/fake-clock';
import { openExchange } from '../../exchange/testing/test-exchange';
import { useClusterServices } from '../cluster/testing/use-services';
import { audit } from '../maintenance/audit';
import { openPostgres } from '../storage/postgres/open-postgres';
import { beginTerm, postgresJournal } from '../storage/postgres/postgres-journal';
import { openSqlite } from '../storage/sqlite/open-sqlite';
import { useTempFolders } from '../testing/temp-folder';
import { outcome, useServers } from '../testing/test-server';
import { until } from '../venues/testing/test-venue';
import { GuestExpiry } from './guest-expiry';
import { GuestStore } from './guest-store';
import { IdentityStore } from './identity-store';
import { mint } from './secrets';

const TICK_MS = 1000;
const IDLE_SECONDS = 10;

function itExpiresGuests(open) {
  let storage;
  let x;
  let store;
  let clock;
  let connected;
  let expiry;
  let running;
  const column = async (sql) => (await storage.sql.rows(sql)).map((row) => Object.values(row)[0]).sort();
  const signedIn = () => column('SELECT account_id FROM credentials');
  const rest = async () => {
    do await settled();
    while (running > 0 || expiry.working);
  };
  const restart = async (idleSeconds) => {
    await expiry?.close();
    const streams = { accountIds: () => connected };
    expiry = new GuestExpiry(idleSeconds, {
      store,
      exchange: x.exchange,
      streams,
      clock,
      log: pino({ level: 'silent' }),
    });
    const tick = expiry.tick.bind(expiry);
    expiry.tick = (...args) => (running++, tick(...args).finally(() => running--));
    await rest();
  };
  const pass = async (ticks) => {
    for (let tick = 0; tick < ticks; tick++) await clock.advance(TICK_MS).then(rest);
  };
  const addGuests = async (...ids) => {
    for (const id of ids)
      await new IdentityStore(storage.sql).addGuestSession(mint('session', id).credential);
  };

  beforeEach(async () => {
    storage = await open();
    x = await openExchange({ journal: storage.journal });
    [store, clock, connected, expiry, running] = [
      new GuestStore(storage.sql),
      new FakeClock(),
      [],
      undefined,
      0,
    ];
  });
  afterEach(async () => {
    await expiry?.close();
    await storage?.close();
  });

  it('erases idle guests with their orders, and nobody else', async () => {
    await addGuests('idle', 'active', 'connected', 'named', 'jwt-1', 'named later');
    const name = (accountId) =>
      new IdentityStore(storage.sql).addUser({ name: accountId, accountId, passwordHash: '' });
    await name('named');
    await x.place('idle', 'sell', '100', '2', { bracket: { takeProfit: '80', stopLoss: '120' } });
    await x.place('named', 'buy', '100', '1');
    await x.place('signed out', 'buy', '90', '1');
    await restart(IDLE_SECONDS);
    await name('named later');
    connected = ['connected'];

    await pass(10);
    expect([await expiry.see('active'), (await signedIn()).length]).toEqual([true, 6]);
    await pass(3);
    expect(await signedIn()).toEqual(['active', 'connected', 'jwt-1', 'named', 'named later']);
    expect(await x.book()).toEqual({ bids: [], asks: [] });
    expect(
      await column(
        'SELECT account_id FROM orders UNION SELECT account_id FROM fills UNION SELECT id FROM accounts',
      ),
    ).toEqual(['named']);
    expect(await audit(storage.sql)).toEqual({ accounts: 1, orders: 1, fills: 1, faults: [] });
  });

  it('counts no time from before or while it was turned off', async () => {
    await addGuests('old');
    await restart(IDLE_SECONDS);
    await restart(undefined);
    clock.time += 100_000 * IDLE_SECONDS;
    await restart(IDLE_SECONDS);
    await pass(10);
    expect(await signedIn()).toEqual(['old']);
    await pass(3);
    expect(await signedIn()).toEqual([]);
  });

  it('lets guests come back after the server was down', async () => {
    await addGuests('back', 'gone');
    await restart(IDLE_SECONDS);
    clock.time += 100_000 * IDLE_SECONDS;
    await restart(IDLE_SECONDS);
    await pass(2);
    await expiry.see('back');
    await pass(1);
    expect(await signedIn()).toEqual(['back']);
  });

  it('either sees a guest or expires it, never both', async () => {
    await Promise.all([store.see('a', 1), store.see('b', 1)]);
    expect([await store.see('a', 9), await store.expire('a', 5)]).toEqual([true, false]);
    expect([await store.expire('b', 5), await store.see('b', 9)]).toEqual([true, false]);
  });

  it('passes the audit part-way through erasing, and finishes after a restart', async () => {
    await x.place('idle', 'sell', '100', '1');
    await x.place('other', 'buy', '100', '1');
    await store.see('idle', 1);
    await store.expire('idle', 2);
    await store.erase('idle').next();
    expect((await audit(storage.sql)).faults).toEqual([]);
    await restart(IDLE_SECONDS);
    await pass(3);
    expect(await column('SELECT id FROM accounts')).toEqual(['other']);
  });
}

/** The connected guest is the older, and its stream is on another server than the first, if there is one. */
/** A stream keeps its guest. On a stalled machine one can expire before its stream opens, and is replaced. */
async function guestWithStream(server) {
  for (;;) {
    const guest = await server.guest();
    const stream = await guest.socket('?channels=account').catch((error) => {
      if (!error.message.includes('401')) throw error;
    });
    if ((await stream?.next())?.type === 'snapshot') return { ...guest, stream };
  }
}

async function expectOnlyIdleToGo(first, last) {
  const staying = await guestWithStream(last);
  const idle = await guestWithStream(first);
  expect((await idle.place('buy', '100', '1')).status).toBe('working');
  idle.stream.close();
  await until(async () => (await first.get('/markets/sim:BTC-USD/book')).bids.length === 0);
  expect(await outcome(idle.request('GET', '/account'))).toBe('401 unauthenticated');
  expect(await outcome(staying.request('GET', '/account'))).toBe('200');
}

describe('Guest expiry', () => {
  const config = { auth: { guestIdleSeconds: 1 } };

  describe('on SQLite', () => {
    const tempFolder = useTempFolders();
    const start = useServers();
    describe('step by step', () => itExpiresGuests(() => openSqlite(tempFolder())));

    it('runs in a server', async () => {
      const server = await start({ config });
      await expectOnlyIdleToGo(server, server);
    });
  });

  describe('on PostgreSQL', () => {
    const urls = useClusterServices();
    const start = useServers();
    describe('step by step', () =>
      itExpiresGuests(async () => {
        const storage = await openPostgres(urls.database);
        return { ...storage, journal: postgresJournal(storage.sql, await beginTerm(storage.sql)) };
      }));

    it('runs in a cluster', async () => {
      const nodes = [await start({ ...urls, config }), await start({ ...urls, config })];
      for (const { url } of nodes) await until(async () => (await fetch(`${url}/readyz`)).ok);
      await expectOnlyIdleToGo(...nodes);
    });
  });
});
