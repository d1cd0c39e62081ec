import { PassThrough } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import * as z from 'zod';
import { asFileName } from '../../domain/market-names';
import { marketIdOf } from '../../exchange/markets/describe-market';
import { shareOf } from '../../exchange/settings/settings';
import { API_PREFIX } from '../../protocol/frames';
import type { Market } from '../../protocol/markets';
import { parseInput } from '../../protocol/parse';
import { refuse } from '../../protocol/problem';
import { clientAddress } from '../guards/client-address';
import { KeyedCounter } from '../guards/keyed-counter';
import { type LineWriter, recordChannels, type Recorder, recordVenue } from '../recording/recorders';
import { idOf } from './route';
import type { Services } from './services';

/** A reader that falls this far behind is cut off. It has room for a few of Coinbase's 5 MB snapshots. */
const MAX_UNREAD_BYTES = 16 * 1024 * 1024;
/** How long a reader has to take the rest once the recording is over. */
const DRAIN_MS = 30_000;
const RETRY_SECONDS = 10;

/** `GET /markets/:id/recording`: records a market for a while, and streams the file as it grows. */
export function addRecordingRoute(app: FastifyInstance, services: Services): void {
  const { recordings, recordingsPerAddress = shareOf(recordings), recordingSeconds } = services.config.limits;
  const range = `must be a whole number from 1 to ${recordingSeconds}`;
  const querySchema = z.object({
    seconds: z.coerce
      .number(range)
      .int(range)
      .min(1, range)
      .max(recordingSeconds, range)
      .default(recordingSeconds),
  });
  /** How to finish each recording that is under way. */
  const running = new Set<() => void>();
  const byAddress = new KeyedCounter();
  app.addHook('preClose', (done) => {
    for (const finish of running) finish();
    done();
  });

  app.get(`${API_PREFIX}/markets/:id/recording`, { exposeHeadRoute: false }, async (request, response) => {
    const { seconds } = parseInput(querySchema, request.query, 'query');
    const market = await services.exchange.market(idOf(request));
    const address = clientAddress(request.raw, services.config.trustProxy);
    const record = await recorderFor(market, address, services);
    const { raw } = response;
    if (raw.destroyed) return;
    if (running.size >= recordings) {
      refuse('rate_limited', `This server makes at most ${recordings} recordings at once.`, RETRY_SECONDS);
    }
    if (byAddress.of(address) >= recordingsPerAddress) {
      refuse(
        'rate_limited',
        `Too many recordings for this address: limits.recordingsPerAddress is ${recordingsPerAddress}.`,
        RETRY_SECONDS,
      );
    }

    // Lines wait here until it is known whether the answer is a file or a problem.
    const body = new PassThrough();
    const recorder = record((line) => {
      if (body.writableLength > MAX_UNREAD_BYTES) raw.destroy();
      else body.write(line);
    });
    let timer: NodeJS.Timeout | undefined;
    const finish = (): void => {
      recorder.stop();
      body.end();
      clearTimeout(timer);
      timer = setTimeout(() => raw.destroy(), DRAIN_MS);
    };
    running.add(finish);
    raw.once('close', byAddress.add(address));
    raw.on('close', () => {
      running.delete(finish);
      recorder.stop();
      clearTimeout(timer);
    });

    await recorder.started;
    if (running.has(finish)) timer ??= setTimeout(finish, seconds * 1000);
    return response.headers(headersFor(market)).send(body);
  });
}

async function recorderFor(
  market: Market,
  address: string,
  { exchange, venues }: Services,
): Promise<(write: LineWriter) => Recorder> {
  const venue = venues.find(({ id }) => market.id.startsWith(`${id}:`));
  if (!venue) return (write) => recordChannels(exchange, market, address, write);
  const instrument =
    (await venue.instruments()).find((each) => marketIdOf(venue.id, each) === market.id) ??
    refuse('unknown_market', `${venue.protocol.venue.name} no longer lists ${market.id}.`);
  return (write) => recordVenue(venue, [instrument], write);
}

/** A header holds only ASCII, so any other name goes beside a plain one, as RFC 6266 describes. */
function attachment(name: string): string {
  const plain = name.replace(/[^\w.-]/gu, '-');
  const full = name === plain ? '' : `; filename*=UTF-8''${encodeURIComponent(name)}`;
  return `attachment; filename="${plain}"${full}`;
}

function headersFor({ id }: Market): Record<string, string> {
  const time = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  return {
    'content-type': 'application/x-ndjson; charset=utf-8',
    'content-disposition': attachment(`${asFileName(id)}-${time}.jsonl`),
    'cache-control': 'no-store, no-transform',
    'x-accel-buffering': 'no',
  };
}
