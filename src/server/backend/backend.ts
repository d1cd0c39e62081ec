import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import type { Logger } from 'pino';
import { Exchange } from '../../exchange/exchange';
import type { ExchangeApi } from '../../exchange/exchange-api';
import type { Journal } from '../../exchange/ports/journal';
import type { MarketSource } from '../../exchange/ports/market-source';
import { problem, ProblemError } from '../../protocol/problem';
import type { Config } from '../config/config-schema';
import { localRevocations, type Revocations } from '../identity/revocations';
import type { Metrics } from '../monitoring/metrics';
import { observeExchange } from '../monitoring/observe-exchange';
import type { Tracing } from '../monitoring/tracing';
import type { CleanupStack } from '../platform/cleanup-stack';
import { nodeClock } from '../platform/node-clock';
import type { Sql } from '../storage/sql';
import { openSqlite } from '../storage/sqlite/open-sqlite';
import type { LiveVenue } from '../venues/live-venue';
import { createLiveVenues } from '../venues/live-venues';
import { ReplayFeed } from './replay-feed';

const OFFLINE = problem('unavailable', 'This server runs with --offline, so it contacts no live venue.', 60);
const DISABLED = "This server's config file says so.";

export interface ExchangeSetUp {
  readonly offline?: boolean;
  readonly replay?: string;
  readonly replayTrades?: string;
  readonly speed: number;
  readonly config: Config;
  readonly log: Logger;
  readonly metrics: Metrics;
  readonly tracing?: Tracing;
}

/** What stands behind the HTTP server: an exchange of its own, or a cluster. */
export interface Backend {
  readonly exchange: ExchangeApi;
  /** The venues that this process may contact for a recording. */
  readonly venues: readonly LiveVenue[];
  readonly sql: Sql;
  readonly revocations: Revocations;
}

export function replayFiles({ replay, replayTrades }: ExchangeSetUp): string[] {
  return [replay, replayTrades].filter((path) => path !== undefined);
}

/** Runs the exchange in this process, with its venues and its replay. */
export async function runExchange(
  setUp: ExchangeSetUp,
  journal: Journal,
  cleanup: CleanupStack,
): Promise<{ exchange: Exchange; venues: LiveVenue[] }> {
  const { config, log, metrics, tracing, offline } = setUp;
  const venues = offline ? [] : createLiveVenues(config.venues, log);
  cleanup.add(() => venues.forEach((venue) => venue.close()));

  const exchange = await Exchange.open({
    settings: config,
    journal,
    clock: nodeClock,
    sources: offline ? Object.keys(config.venues).map(offlineSource) : venues,
    venuesOff: venuesOff(setUp),
    observer: observeExchange(log, metrics, tracing),
    runId: randomBytes(6).toString('base64url'),
  });
  cleanup.add(() => exchange.close());
  tracing?.traceExecution(exchange);

  const files = replayFiles(setUp);
  if (files.length > 0) {
    const replay = await ReplayFeed.open(files, exchange.markets, log);
    cleanup.add(() => replay.stop());
    replay.start(setUp.speed);
  }
  return { exchange, venues };
}

/** One server on its own, with SQLite in a data folder. */
export async function openSingle(
  setUp: ExchangeSetUp,
  folder: string,
  cleanup: CleanupStack,
): Promise<Backend> {
  // Only a build has the script. Run from source, the server writes on its main thread.
  const writerScript = new URL('sqlite-writer.js', import.meta.url);
  const storage = openSqlite(folder, existsSync(writerScript) ? writerScript : undefined);
  cleanup.add(() => storage.close());
  return {
    ...(await runExchange(setUp, storage.journal, cleanup)),
    sql: storage.sql,
    revocations: localRevocations(),
  };
}

function venuesOff({ config, offline }: ExchangeSetUp): Map<string, string> {
  const off = Object.entries(config.venues).filter(([, { enabled }]) => !enabled || offline);
  return new Map(off.map(([id]) => [id, offline ? OFFLINE.detail : DISABLED]));
}

/** Stands in for a venue under `--offline`, so that its markets are explained instead of unknown. */
function offlineSource(id: string): MarketSource {
  const refuse = (): Promise<never> => Promise.reject(new ProblemError(OFFLINE));
  return { id, instruments: refuse, candles: refuse, follow: () => () => undefined };
}
