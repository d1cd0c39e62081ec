import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { openSingle, replayFiles, type Backend, type ExchangeSetUp } from '../backend/backend';
import { firstMarketOf } from '../backend/replay-feed';
import { createRates } from '../guards/rates';
import { AppPage } from '../http/app-page';
import { createApp } from '../http/create-app';
import { GuestExpiry } from '../identity/guest-expiry';
import { GuestStore } from '../identity/guest-store';
import { createIdentity } from '../identity/identity';
import { IdentityStore } from '../identity/identity-store';
import { countStreams } from '../monitoring/count-streams';
import { CleanupStack } from '../platform/cleanup-stack';
import { nodeClock } from '../platform/node-clock';
import { causeOf, UserError } from '../platform/user-error';
import { followRevocations } from '../streams/follow-revocations';
import { Streams } from '../streams/streams';

/** How long requests under way get to finish at shutdown. */
const DRAIN_MS = 3000;

export interface ServerOptions extends ExchangeSetUp {
  readonly host: string;
  readonly port: number;
  readonly data: string;
  readonly app: string;
  /** The prefix that a proxy serves it under, as `/desk`. */
  readonly basePath?: string;
  readonly transport: 'ws' | 'sse';
  /** Together, these make it one node of a cluster, and `data` is not used. */
  readonly database?: string;
  readonly nats?: string;
}

export interface RunningServer {
  readonly url: string;
  /** Finishes the commands under way, stores everything and lets go of the port and the data folder. */
  close(): Promise<void>;
}

/** Puts the parts together. If one fails to start, those before it are closed again. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { config, log, metrics, host } = options;
  const cleanup = new CleanupStack(log);
  return cleanup.guard(async () => {
    const files = replayFiles(options);
    const replayed = files.length > 0 ? await firstMarketOf(files) : undefined;
    const { exchange, venues, sql, revocations } = await openBackend(options, cleanup);

    const streams = new Streams(exchange, nodeClock, config.limits);
    cleanup.add(() => streams.close());
    countStreams(streams, metrics);
    metrics.configure(config);
    metrics.watch(() => ({
      ready: exchange.isReady,
      pendingCommands: exchange.pendingCommands,
      ...streams.measure(),
    }));

    const defaultMarket = replayed ?? `sim:${config.markets[0]?.symbol ?? 'BTC-USD'}`;
    const info = { transport: options.transport, defaultMarket };
    const store = new IdentityStore(sql);
    cleanup.add(followRevocations(streams, { store, revocations, clock: nodeClock, log }));
    const guests = { store: new GuestStore(sql), exchange, streams, clock: nodeClock, log };
    const expiry = new GuestExpiry(config.auth.guestIdleSeconds, guests);
    cleanup.add(() => expiry.close());
    const identity = createIdentity(store, revocations, expiry, config, log);
    const rates = createRates(config.limits);
    const page = new AppPage(options.app, options.basePath);
    const services = { config, log, metrics, host, page, exchange, venues, streams, info, rates };
    const app = await createApp({ ...services, ...identity });
    cleanup.add(() => drain(app, streams));
    options.tracing?.traceRequests(app, exchange);

    return { url: await listen(app, options), close: () => cleanup.close() };
  });
}

async function openBackend(options: ServerOptions, cleanup: CleanupStack): Promise<Backend> {
  const { database, nats } = options;
  if (!database && !nats) return openSingle(options, options.data, cleanup);
  if (!database || !nats) throw new UserError('A cluster node needs both --database and --nats.', 2);
  // Loaded here, so that a single server starts without the two clients.
  const { openCluster } = await import('../cluster/open-cluster');
  return openCluster(options, { database, nats }, cleanup);
}

async function listen(app: FastifyInstance, { host, port }: ServerOptions): Promise<string> {
  try {
    await app.listen({ host, port, listenTextResolver: (address) => `Listening at ${address}` });
  } catch (error) {
    throw new UserError(
      `Cannot listen on ${host} port ${port}: ${causeOf(error)}. Choose another with --host or --port.`,
    );
  }
  const shown = host === '0.0.0.0' || host === '::' ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  return `http://${shown}:${(app.server.address() as AddressInfo).port}`;
}

async function drain(app: FastifyInstance, streams: Streams): Promise<void> {
  const closed = app.close();
  streams.close();
  const idle = setInterval(() => app.server.closeIdleConnections(), 20);
  const deadline = setTimeout(() => app.server.closeAllConnections(), DRAIN_MS);
  await closed;
  clearInterval(idle);
  clearTimeout(deadline);
}
