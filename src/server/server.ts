import { randomBytes } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { Exchange } from '../exchange/exchange';
import type { Config } from './config/config-schema';
import { createRates } from './guards/rates';
import { createApp } from './http/create-app';
import { createIdentity } from './identity/identity';
import { IdentityStore } from './identity/identity-store';
import { localRevocations } from './identity/revocations';
import type { Metrics } from './monitoring/metrics';
import { observeExchange } from './monitoring/observe-exchange';
import { nodeClock } from './node-clock';
import { Replay } from './replay';
import { openSqlite } from './storage/sqlite/open-sqlite';
import { followRevocations } from './streams/follow-revocations';
import { Streams } from './streams/streams';
import { causeOf, UserError } from './user-error';
import { createLiveVenues } from './venues/live-venues';
import { offlineSource } from './venues/offline-source';

/** How long requests under way get to finish at shutdown. */
const DRAIN_MS = 3000;

export interface ServerOptions {
  readonly host: string;
  readonly port: number;
  readonly data: string;
  readonly app: string;
  readonly transport: 'ws' | 'sse';
  readonly offline?: boolean;
  readonly replay?: string;
  readonly replayTrades?: string;
  readonly speed: number;
  readonly config: Config;
  readonly log: Logger;
  readonly metrics: Metrics;
}

export interface RunningServer {
  readonly url: string;
  /** Finishes the commands under way, stores everything and lets go of the port and the data folder. */
  close(): Promise<void>;
}

/** Puts the parts together. If one fails to start, those before it are closed again. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { config, log, metrics, host } = options;
  const closers: (() => Promise<void> | void)[] = [];
  const close = async (): Promise<void> => {
    for (const closer of closers.splice(0).reverse()) {
      await Promise.resolve(closer()).catch((error: unknown) =>
        log.error({ err: error }, 'Shutting down failed in part'),
      );
    }
  };
  try {
    const storage = openSqlite(options.data);
    closers.push(() => storage.close());

    const venues = options.offline ? [] : createLiveVenues(config.venues, log);
    closers.push(() => venues.forEach((venue) => venue.close()));

    const exchange = await Exchange.open({
      settings: config,
      journal: storage.journal,
      clock: nodeClock,
      sources: options.offline ? Object.keys(config.venues).map(offlineSource) : venues,
      observer: observeExchange(log, metrics),
      runId: randomBytes(6).toString('base64url'),
    });
    closers.push(() => exchange.close());

    const replayed = [options.replay, options.replayTrades].filter((path) => path !== undefined);
    const replay = replayed.length === 0 ? undefined : await Replay.open(replayed, exchange.markets, log);
    closers.push(() => replay?.stop());

    const streams = new Streams(exchange, nodeClock, config.limits);
    closers.push(() => streams.close());
    metrics.watch(() => ({
      ready: exchange.isReady,
      pendingCommands: exchange.pendingCommands,
      ...streams.measure(),
    }));

    const defaultMarket =
      replay?.marketIds[0] ?? exchange.markets.locals[0]?.board.market.id ?? 'sim:BTC-USD';
    const info = { transport: options.transport, defaultMarket };
    const store = new IdentityStore(storage.sql);
    const revocations = localRevocations();
    closers.push(followRevocations(streams, { store, revocations, clock: nodeClock, log }));
    const identity = createIdentity(store, revocations, config, log);
    const rates = createRates(config.limits);
    const app = await createApp(
      { config, log, metrics, host, exchange, venues, streams, info, rates, ...identity },
      options.app,
    );
    closers.push(() => drain(app, streams));

    const url = await listen(app, options);
    replay?.start(options.speed);
    return { url, close };
  } catch (error) {
    await close();
    throw error;
  }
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
