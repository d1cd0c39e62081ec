import { rm } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { Command, Option } from 'commander';
import { pino } from 'pino';
import { nameFault } from '../../domain/market-names';
import { ProblemError } from '../../protocol/problem';
import type { Instrument } from '../../venues/feed';
import { findLeftOut } from '../../venues/live/listings';
import { LIVE_VENUE_IDS } from '../../venues/registry/live-protocols';
import { quoted } from '../../venues/symbols';
import { loadConfig } from '../config/load-config';
import { causeOf, errorCode, UserError } from '../platform/user-error';
import { RecordProgress } from '../recording/record-progress';
import { recordVenue } from '../recording/recorders';
import { RecordingWriter } from '../recording/recording-writer';
import { findInstrument } from '../venues/instrument-list';
import type { LiveVenue } from '../venues/live-venue';
import { createLiveVenues } from '../venues/live-venues';
import { configOption, numberBetween } from './options';
import { untilInterrupted } from './signals';

/** About the longest that a timer can run. */
const MAX_SECONDS = 24 * 86_400;

interface RecordFlags {
  readonly out: string;
  readonly duration?: number;
  readonly config?: string;
}

export function recordCommand(): Command {
  return new Command('record')
    .description("record a venue's raw feed")
    .argument('<market...>', 'markets of one venue, such as kraken:BTC-USD')
    .requiredOption('--out <file>', 'a new file; one that ends in .gz is compressed')
    .addOption(
      new Option('--duration <seconds>', 'stop after this long, and not only at Ctrl-C').argParser(
        numberBetween(0.1, MAX_SECONDS),
      ),
    )
    .addOption(configOption())
    .action(record);
}

async function record(ids: readonly string[], flags: RecordFlags): Promise<void> {
  const venueId = venueOf(ids);
  const config = await loadConfig(flags.config);
  const venue = createLiveVenues(config.venues, pino({ level: 'silent' })).find(({ id }) => id === venueId);
  if (!venue) throw new UserError(`The config file disables ${venueId}.`, 2);
  try {
    await recordTo(flags, venue, await findInstruments(venue, ids));
  } catch (error) {
    throw error instanceof ProblemError ? new UserError(error.message) : error;
  } finally {
    venue.close();
  }
}

function venueOf(ids: readonly string[]): string {
  const venues = ids.map((id) => {
    const venue = LIVE_VENUE_IDS.find((each) => id.toLowerCase().startsWith(`${each}:`));
    if (venue) return venue;
    const hint = /^(sim|replay):/i.test(id)
      ? `Record it from the server that runs it: GET /api/v1/markets/${id}/recording.`
      : `Name one as in kraken:BTC-USD. The venues are ${LIVE_VENUE_IDS.join(', ')}.`;
    throw new UserError(`${JSON.stringify(id)} is not a venue's market. ${hint}`, 2);
  });
  const distinct = [...new Set(venues)];
  if (distinct.length === 1) return distinct.join();
  throw new UserError(`A recording holds one venue. Record ${distinct.join(' and ')} to separate files.`, 2);
}

async function findInstruments(venue: LiveVenue, ids: readonly string[]): Promise<Instrument[]> {
  const {
    limits,
    venue: { name },
  } = venue.protocol;
  const listed = await venue.instruments();
  const found = new Set(
    ids.map((id) => {
      const wanted = id.slice(venue.id.length + 1).toUpperCase();
      const instrument = findInstrument(listed, wanted);
      if (instrument) return instrument;
      const fault = nameFault(wanted);
      if (fault) throw new UserError(`The market ${quoted(wanted)} ${fault}.`, 2);
      const leftOut = findLeftOut(venue.leftOut, wanted);
      throw new UserError(leftOut?.reason ?? `${name} has no market ${JSON.stringify(wanted)}.`, 2);
    }),
  );
  if (found.size <= limits.marketsPerConnection) return [...found];
  throw new UserError(`A recording of ${name} holds at most ${limits.marketsPerConnection} markets.`, 2);
}

async function recordTo(
  { out, duration }: RecordFlags,
  venue: LiveVenue,
  instruments: Instrument[],
): Promise<void> {
  const failToWrite = (error: unknown): never => {
    if (errorCode(error) === 'EEXIST') throw new UserError(`${out} already exists. Choose another --out.`, 2);
    throw new UserError(`Cannot write ${out}: ${causeOf(error)}.`);
  };
  const file = await RecordingWriter.create(out).catch(failToWrite);
  const stopped = Promise.race([untilInterrupted(), file.finished.catch(failToWrite)]);
  const progress = new RecordProgress(file, process.stderr);
  let started = false as boolean;
  const recorder = recordVenue(
    venue,
    instruments,
    (line) => file.write(line),
    (event) => {
      if (started) progress.note(event);
    },
  );
  try {
    started = await Promise.race([recorder.started.then(() => true), stopped.then(() => false)]);
    if (!started) throw new UserError('Stopped before the first snapshot, so nothing was recorded.');
    progress.say(
      `Recording ${instruments.map(({ symbol }) => symbol).join(', ')} to ${out}. Ctrl-C finishes.`,
    );
    await (duration === undefined
      ? stopped
      : Promise.race([stopped, setTimeout(duration * 1000, undefined, { ref: false })]));
  } finally {
    recorder.stop();
    progress.stop();
    await file.close().catch(failToWrite);
    // It holds no book, and would be in the way of the next attempt.
    if (!started) await rm(out);
  }
  console.log(`Recorded ${out}: ${progress.summary}.`);
}
