import { Command, Option } from 'commander';
import { pino } from 'pino';
import { LIVE_VENUE_IDS } from '../../venues/registry/live-protocols';
import { loadConfig } from '../config/load-config';
import { examineVenue, notExamined } from '../doctor/examine-venue';
import { type DoctorReport, formatReport, type VenueReport } from '../doctor/report';
import { VERSION } from '../platform/installation';
import { UserError } from '../platform/user-error';
import { createLiveVenues } from '../venues/live-venues';
import { DEFAULT_TIMINGS } from '../venues/timings';
import { configOption, numberBetween, toggle } from './options';

/** A quiet socket is probed sooner than by the server, since someone is waiting for the answer. */
const TIMINGS = { ...DEFAULT_TIMINGS, noFramesMs: 12_000 };
/** Longer than the wait for one answer, whose own failure says more. */
const PATIENCE_MS = TIMINGS.answerMs + 3000;

interface DoctorFlags {
  readonly json?: boolean;
  readonly seconds: number;
  readonly config?: string;
  readonly offline?: boolean;
}

export function doctorCommand(): Command {
  return new Command('doctor')
    .description('check that the live venues can be reached and followed from here')
    .argument('[venue...]', `any of ${LIVE_VENUE_IDS.join(', ')}, or a market such as kraken:ETH-USD`)
    .option('--json', 'print the report as JSON')
    .addOption(
      new Option('--seconds <n>', 'how long to follow each book')
        .default(5)
        .argParser(numberBetween(0.01, 600)),
    )
    .addOption(configOption())
    .addOption(toggle('--offline', 'never contact a venue'))
    .action(doctor);
}

async function doctor(named: readonly string[], flags: DoctorFlags): Promise<void> {
  const venues = await examineAll(named.length > 0 ? named : LIVE_VENUE_IDS, flags);
  const fault = faultIn(venues, named);
  const report: DoctorReport = {
    ok: !fault,
    version: VERSION,
    node: process.versions.node,
    platform: `${process.platform} ${process.arch}`,
    time: new Date().toISOString(),
    venues,
  };
  console.log(flags.json ? JSON.stringify(report, undefined, 2) : formatReport(report));
  if (fault) throw fault;
}

/** Side by side, so that all of them take no longer than the slowest. */
async function examineAll(names: readonly string[], flags: DoctorFlags): Promise<VenueReport[]> {
  const config = await loadConfig(flags.config);
  const times = { watchMs: flags.seconds * 1000, patienceMs: PATIENCE_MS };
  const enabled = createLiveVenues(config.venues, pino({ level: 'silent' }), TIMINGS);
  // A venue's trouble is not told apart by market, so each is examined once, on the last market named.
  const markets = new Map(
    names.map((name) => {
      const [id = '', ...market] = name.split(':');
      return [id.toLowerCase(), market.join(':') || undefined];
    }),
  );
  const examine = async ([id, market]: [string, string | undefined]): Promise<VenueReport> => {
    const venue = enabled.find((each) => each.id === id);
    if (!LIVE_VENUE_IDS.some((known) => known === id)) {
      return notExamined(id, 'unknown_venue', `There is no venue ${JSON.stringify(id)}.`);
    }
    if (!venue) return notExamined(id, 'disabled', `The config file disables ${id}.`);
    if (flags.offline) return notExamined(id, 'offline', 'No venue is contacted when offline.');
    return examineVenue(venue, times, market);
  };
  if (process.stderr.isTTY) console.error(`Following each venue for ${flags.seconds} s…`);
  try {
    return await Promise.all(Array.from(markets, examine));
  } finally {
    for (const venue of enabled) venue.close();
  }
}

/** A venue that is disabled is no fault, unless it was asked for or there is no other. */
function faultIn(venues: readonly VenueReport[], named: readonly string[]): UserError | undefined {
  const those = (wanted: VenueReport['verdict']): string[] =>
    venues.filter(({ verdict }) => verdict === wanted).map(({ venue }) => venue);
  const [failed, skipped] = [those('failed'), those('skipped')];
  if (skipped.length > 0 && (named.length > 0 || skipped.length === venues.length)) {
    return new UserError(`Could not check ${skipped.join(', ')}.`, 2);
  }
  return failed.length > 0 ? new UserError(`The check of ${failed.join(', ')} failed.`) : undefined;
}
