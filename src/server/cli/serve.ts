import { Command, InvalidArgumentError } from 'commander';

import { destination, pino, type Logger } from 'pino';
import { loadConfig } from '../config/load-config';
import { toBasePath } from '../http/base-path';
import { Metrics } from '../monitoring/metrics';
import { startTracing } from '../monitoring/start-tracing';
import { BUILT_APP } from '../platform/installation';
import { causeOf } from '../platform/user-error';
import { startServer, type ServerOptions } from '../startup/start-server';
import {
  configOption,
  databaseOption,
  dataOption,
  numberBetween,
  option,
  parsePort,
  toggle,
} from './options';
import { untilInterrupted } from './signals';

/** If stderr is not being read, lines beyond this are dropped instead of holding up trading. */
const MAX_UNWRITTEN_BYTES = 8 * 1024 * 1024;

/** Time for the last log lines to be written. */
const EXIT_MS = 250;

interface ServeFlags extends Omit<ServerOptions, 'config' | 'log' | 'metrics' | 'tracing'> {
  readonly config?: string;
  readonly simRate?: number;
  readonly logLevel: string;
}

export function serveCommand(): Command {
  return new Command('serve')
    .description('serve the app and the API')
    .addOption(option('--host <address>', 'the address to listen on').default('127.0.0.1'))
    .addOption(
      option('--port <number>', 'the port to listen on; 0 takes a free one')
        .default(8080)
        .argParser(parsePort),
    )
    .addOption(
      option('--base-path <path>', 'the prefix that a proxy serves it under, such as /desk').argParser(
        parseBasePath,
      ),
    )
    .addOption(dataOption())
    .addOption(databaseOption())
    .addOption(option('--nats <urls>', "a cluster's NATS servers, separated by commas"))
    .addOption(configOption())
    .addOption(
      option(
        '--sim-rate <n>',
        'simulated orders a second over all local markets; 0 leaves their books empty',
      ).argParser(numberBetween(0, 1_000_000)),
    )
    .addOption(option('--replay <file>', "add a recording's markets, played from the start"))
    .addOption(option('--replay-trades <file>', 'the trades file that goes with a Tardis book file'))
    .addOption(option('--speed <n|max>', 'how fast --replay plays').default(1).argParser(parseSpeed))
    .addOption(toggle('--offline', 'never contact a venue'))
    .addOption(option('--transport <kind>', 'what the app tries first').choices(['ws', 'sse']).default('ws'))
    .addOption(option('--app <dir>', 'serve this build of the app').default(BUILT_APP, 'the bundled one'))
    .addOption(
      option('--log-level <level>', 'the least severe lines to log, as JSON on stderr')
        .choices(['debug', 'info', 'warn', 'error', 'silent'])
        .default('info'),
    )
    .action(serve);
}

async function serve(flags: ServeFlags): Promise<void> {
  const config = await loadConfig(flags.config);
  const log = createLogger(flags.logLevel);
  const metrics = new Metrics();
  metrics.watchProcess();
  const interrupted = untilInterrupted();
  const tracing = await startTracing(log);
  const server = await startServer({
    ...flags,
    config: { ...config, simRate: flags.simRate ?? config.simRate },
    log,
    metrics,
    tracing,
  });
  console.log(`Tickbook is running at ${server.url}${flags.basePath ?? ''}`);
  await interrupted;
  await server.close();
  if (!tracing) return;
  await tracing.close();
  // An exporter that is still retrying would keep the process alive.
  setTimeout(() => process.exit(), EXIT_MS).unref();
}

function parseBasePath(text: string): string {
  try {
    return toBasePath(text);
  } catch (error) {
    throw new InvalidArgumentError(`${causeOf(error)}.`);
  }
}

function parseSpeed(text: string): number {
  if (text.toLowerCase() === 'max') return Infinity;
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0, or "max".');
}

/** JSON lines on stderr. */
function createLogger(level: string): Logger {
  const stream = destination({ dest: 2, sync: false, maxLength: MAX_UNWRITTEN_BYTES });
  // A log on a full disk has nowhere to report that, and must not take the server down.
  stream.on('error', () => undefined);
  return pino({ level, base: undefined, formatters: { level: (label) => ({ level: label }) } }, stream);
}
