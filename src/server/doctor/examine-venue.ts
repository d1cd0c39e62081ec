import { marketIdOf } from '../../exchange/markets/describe-market';
import type { Instrument } from '../../venues/feed';
import { nodeClock } from '../platform/node-clock';
import { causeOf } from '../platform/user-error';
import { findInstrument } from '../venues/instrument-list';
import type { LiveVenue } from '../venues/live-venue';
import { describeRoute } from '../venues/proxy-settings';
import { VenueError } from '../venues/venue-error';
import { remedyFor } from './remedies';
import type { Cause, Step, VenueReport, WarningKind } from './report';
import { warningOf } from './warnings';
import { watchBook, type WatchTimes } from './watch-book';

/** Busy on every venue, so that a few seconds bring something to check. */
const USUAL_MARKETS = ['BTC-USD', 'BTC-USDT'];
const CANDLES = { interval: '1m', limit: 10 } as const;

/** Tries all that the server needs of a venue, in at most three times `patienceMs` beyond `watchMs`. */
export async function examineVenue(
  venue: LiveVenue,
  times: WatchTimes,
  marketName?: string,
): Promise<VenueReport> {
  const { protocol, routes, id } = venue;
  const { name } = protocol.venue;
  const step = (
    stepName: Step['name'],
    task: () => Promise<string>,
    limitMs = times.patienceMs,
  ): Promise<Step> => runStep(stepName, task, limitMs, name);
  const endpoints = {
    rest: { url: protocol.restUrl, route: describeRoute(routes.rest) },
    socket: { url: protocol.socketUrl, route: describeRoute(routes.socket) },
  };

  let listed: readonly Instrument[] = [];
  const listing = await step('instruments', async () => {
    listed = await venue.instruments();
    if (listed.length === 0) throw new VenueError('bad_reply', `${name} lists no market that can be read.`);
    const [first] = venue.leftOut;
    return `${listed.length} listed${first ? `, ${venue.leftOut.length} left out. ${first.reason}` : ''}`;
  });
  if (!listing.ok) return { ...verdictOn(id, [listing]), ...endpoints, steps: [listing] };

  const instrument = marketName === undefined ? usualMarket(listed) : findInstrument(listed, marketName);
  if (!instrument) {
    const reason = `${name} has no market ${JSON.stringify(marketName)}.`;
    return { ...notExamined(id, 'unknown_market', reason), ...endpoints, steps: [listing] };
  }
  const doubts = new Set<WarningKind>();
  const others = await Promise.all([
    step('candles', async () => {
      const found = await describeCandles(venue, instrument);
      if (found === undefined) doubts.add('no_candles');
      return found ?? 'none';
    }),
    step('day', () => describeDay(venue, instrument)),
    step(
      'book',
      async () => {
        const tally = await watchBook(venue, instrument, times);
        for (const doubt of tally.doubts) doubts.add(doubt);
        return tally.describe();
      },
      2 * times.patienceMs + times.watchMs,
    ),
  ]);
  const market = marketIdOf(id, instrument);
  const warnings = [...doubts].sort().map((kind) => warningOf(kind, id, market));
  return {
    ...verdictOn(id, others),
    ...(warnings.length > 0 && { warnings }),
    ...endpoints,
    market,
    steps: [listing, ...others],
  };
}

export function notExamined(venue: string, cause: Cause, reason: string): VenueReport {
  return { venue, verdict: 'skipped', cause, reason, remedy: remedyFor(cause, venue), steps: [] };
}

function verdictOn(venue: string, steps: readonly Step[]): Omit<VenueReport, 'steps'> {
  // Without a book nothing else is of use, and that step is the last.
  const { cause, detail } = steps.findLast(({ ok }) => !ok) ?? {};
  return cause
    ? { venue, verdict: 'failed', cause, reason: detail, remedy: remedyFor(cause, venue) }
    : { venue, verdict: 'ok' };
}

function usualMarket(listed: readonly Instrument[]): Instrument | undefined {
  return USUAL_MARKETS.map((name) => findInstrument(listed, name)).find(Boolean) ?? listed[0];
}

async function describeCandles(venue: LiveVenue, instrument: Instrument): Promise<string | undefined> {
  const { candles = [] } = (await venue.candles(instrument, CANDLES)) ?? {};
  const newest = candles.at(-1);
  if (!newest) return undefined;
  return `${candles.length} of ${CANDLES.interval}, the newest from ${new Date(newest.time).toISOString()}`;
}

async function describeDay(venue: LiveVenue, instrument: Instrument): Promise<string> {
  const day = await venue.day(instrument);
  return day
    ? `open ${day.open}, high ${day.high}, low ${day.low}, volume ${day.volume}`
    : 'no trade in 24 hours';
}

async function runStep(
  name: Step['name'],
  task: () => Promise<string>,
  limitMs: number,
  venue: string,
): Promise<Step> {
  const startedAt = performance.now();
  const outcome = await new Promise<string>((resolve, reject) => {
    const late = new VenueError(
      'timeout',
      `${venue} had not finished answering after ${limitMs / 1000} seconds.`,
    );
    const cancel = nodeClock.after(limitMs, () => reject(late));
    task().then(resolve, reject).finally(cancel);
  }).catch(troubleIn);
  const ms = Math.round(performance.now() - startedAt);
  return typeof outcome === 'string'
    ? { name, ok: true, ms, detail: outcome }
    : { name, ok: false, ms, detail: outcome.message, cause: outcome.kind };
}

function troubleIn(error: unknown): VenueError {
  const root = error instanceof Error && error.cause instanceof VenueError ? error.cause : error;
  return root instanceof VenueError
    ? root
    : new VenueError('internal', `Tickbook failed: ${causeOf(error)}.`);
}
