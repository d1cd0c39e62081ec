import { randomBytes } from 'node:crypto';
import type { Journal } from '../../exchange/ports/journal';
import { runExchange, type Backend, type ExchangeSetUp } from '../backend/backend';
import { localRevocations, type Revocations } from '../identity/revocations';
import { observeExchange } from '../monitoring/observe-exchange';
import { CleanupStack } from '../platform/cleanup-stack';
import { nodeClock } from '../platform/node-clock';
import { openPostgres } from '../storage/postgres/open-postgres';
import { postgresJournal, readCounter } from '../storage/postgres/postgres-journal';
import { openPool, PostgresSql } from '../storage/postgres/postgres-sql';
import { NatsBus, type Bus } from './bus';
import { ClusterExchange } from './cluster-exchange';
import { Election, type Candidate, type Leadership } from './election';
import { LeaderLink } from './leader-link';
import { Relay } from './relay';
import { subjects } from './subjects';

/** A leader without NATS for this long makes way, since another node may still have it. */
const CUT_OFF_MS = 3000;

/** One node of a cluster. Every node serves clients in the same way, and one of them also runs the exchange. */
export async function openCluster(
  setUp: ExchangeSetUp,
  urls: { database: string; nats: string },
  cleanup: CleanupStack,
): Promise<Backend> {
  const { config, log, metrics, tracing } = setUp;
  const storage = await openPostgres(urls.database);
  cleanup.add(() => storage.close());
  const bus = await NatsBus.open(urls.nats, `tickbook.${await readCounter(storage.sql, 'cluster')}`, log);
  cleanup.add(() => bus.close());
  const link = new LeaderLink(bus, randomBytes(6).toString('hex'), nodeClock, tracing);
  cleanup.add(() => link.close());
  const observer = observeExchange(log, metrics);
  const exchange = new ClusterExchange({
    link,
    journal: storage.journal,
    settings: config,
    clock: nodeClock,
    observer,
  });
  cleanup.add(() => exchange.close());
  tracing?.traceForwarding(exchange);

  let leading = false;
  metrics.watchCluster(() => ({ leading, natsDisconnects: bus.disconnects }));
  const candidate: Candidate = {
    get isFit() {
      return bus.downMs <= (leading ? CUT_OFF_MS : 0);
    },
    follow: (term) => link.setTerm(term),
    async lead(term) {
      const parts = new CleanupStack(log);
      leading = true;
      parts.add(() => void (leading = false));
      return parts.guard(() => startLeading(setUp, urls.database, bus, term, parts));
    },
  };
  const election = new Election(urls.database, candidate, log);
  cleanup.add(() => election.close());
  // No node gets the venues for recordings: it records the leader's channels, so a venue is connected once.
  return { exchange, venues: [], sql: storage.sql, revocations: sharedRevocations(bus) };
}

async function startLeading(
  setUp: ExchangeSetUp,
  database: string,
  bus: Bus,
  term: number,
  parts: CleanupStack,
): Promise<Leadership> {
  const openJournal = (): Journal => {
    const pool = openPool(database);
    parts.add(() => pool.end());
    return postgresJournal(new PostgresSql(pool), term);
  };
  // Commits have a connection to themselves. One that queued behind a crowd's lookups could time out,
  // and that would end the term.
  const [journal, writer] = [openJournal(), openJournal()];
  let failure: { readonly error: unknown } | undefined;
  // A commit that failed may yet land. Only a new term can shut it out, so this one writes nothing more.
  journal.commit = async (writes) => {
    if (failure) throw failure.error;
    await writer.commit(writes).catch((error: unknown) => {
      failure = { error };
      throw error;
    });
  };

  let relay: Relay | undefined = undefined;
  // The relay outlasts the exchange, to pass on the answers to its last commands.
  parts.add(() => relay?.close());
  const { exchange } = await runExchange(setUp, journal, parts);
  const { log, metrics, tracing } = setUp;
  relay = new Relay(exchange, bus, term, nodeClock, { observer: observeExchange(log, metrics), tracing });
  return {
    get isSound() {
      return exchange.isReady;
    },
    close: () => parts.close(),
  };
}

function sharedRevocations(bus: Bus): Revocations {
  const local = localRevocations();
  bus.subscribe(subjects.revocations(), (json) => local.announce(JSON.parse(json) as string));
  return {
    announce(credentialId) {
      local.announce(credentialId);
      bus.publish(subjects.revocations(), JSON.stringify(credentialId));
    },
    listen: (listener) => local.listen(listener),
  };
}
