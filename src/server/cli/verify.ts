import { statSync } from 'node:fs';
import { Command } from 'commander';
import type { Level } from '../../domain/market-data';
import { openRecordings } from '../../venues/recording/open-recordings';
import type { RecordingReport } from '../../venues/recording/reading/recording';
import { RecordingError } from '../../venues/recording/reading/recording-error';
import { type RecordedMarket, summariseRecording } from '../../venues/recording/summarise';
import { causeOf, UserError } from '../platform/user-error';
import { FileError, recordingFiles } from '../recording/recording-files';
import { ReadProgress } from './read-progress';

const CHECK_FAILED = 1;
const UNREADABLE = 2;
const MAX_PRINTED_FAILURES = 20;

interface Verdict extends RecordingReport {
  readonly venue: string;
  readonly markets: readonly RecordedMarket[];
}

export function verifyCommand(): Command {
  return new Command('verify')
    .description("replay a recording through its venue's checks")
    .argument('<file>', 'a Tickbook recording or a Tardis incremental_book_L2 file, plain or gzip')
    .argument('[trades-file]', 'the Tardis trades file that goes with it')
    .option('--json', 'print {checks, failures, markets} as JSON')
    .addHelpText('after', '\nExit code: 0 if it is sound, 1 if a check failed, 2 if it cannot be read.')
    .action(verify);
}

async function verify(file: string, tradesFile: string | undefined, flags: { json?: true }): Promise<void> {
  const verdict = await check(tradesFile === undefined ? [file] : [file, tradesFile]);
  console.log(flags.json ? toJson(verdict) : toText(verdict));
  for (const warning of verdict.warnings) console.error(`Warning: ${warning}`);
  if (verdict.failureCount > 0) throw new UserError(describeFailures(verdict), CHECK_FAILED);
}

async function check(paths: readonly string[]): Promise<Verdict> {
  const progress = new ReadProgress(paths.reduce((total, path) => total + sizeOf(path), 0));
  try {
    const recording = await openRecordings(recordingFiles(paths, (bytes) => progress.advance(bytes)));
    const markets = await summariseRecording(recording);
    return { venue: recording.venue, markets, ...recording.report() };
  } catch (error) {
    if (!(error instanceof RecordingError || error instanceof FileError)) throw error;
    throw new UserError(`Cannot verify ${paths.join(' with ')}: ${causeOf(error)}.`, UNREADABLE);
  } finally {
    progress.finish();
  }
}

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    // Reading it will fail too, and say why.
    return 0;
  }
}

function toJson({ checks, failureCount, failures, repairCount, repairs, markets }: Verdict): string {
  const entries = markets.map(
    ({ symbol, bids, asks, buyVolume, sellVolume }) =>
      [symbol, { bids, asks, buyVolume, sellVolume }] as const,
  );
  const guessed = markets.flatMap(({ symbol, base, quote, pairGuessed }) =>
    pairGuessed ? { symbol, base, quote } : [],
  );
  return JSON.stringify({
    checks,
    failures: failureCount,
    markets: Object.fromEntries(entries),
    ...(failureCount > 0 && { failed: failures }),
    ...(repairCount > 0 && { repairs: repairCount, repaired: repairs }),
    ...(guessed.length > 0 && { guessed }),
  });
}

function toText({ venue, checks, failureCount, repairCount, markets }: Verdict): string {
  const unchecked = markets.some(({ integrity }) => integrity?.method === 'none');
  const counts = unchecked
    ? `the file has no checksums or sequence numbers to check. Crossed books repaired: ${repairCount}`
    : `${checks} checks passed, ${failureCount} failed`;
  return [`${venue}: ${counts}.`, ...markets.map(describeMarket)].join('\n');
}

function describeState({ status, integrity }: RecordedMarket): string {
  if (status !== 'ended') return 'stale';
  const state = integrity?.incomplete ? 'incomplete' : 'sound';
  const repairs = integrity?.repairs ?? 0;
  return repairs === 0 ? state : `${state}, after ${repairs} ${repairs === 1 ? 'repair' : 'repairs'}`;
}

function describeMarket(market: RecordedMarket): string {
  const { symbol, base, quote, pairGuessed, bids, asks, buyVolume, sellVolume } = market;
  const best = ([level]: readonly Level[]): string => (level ? `${level[1]} at ${level[0]}` : 'none');
  return [
    `\n${symbol}: the book ends ${describeState(market)}`,
    `  Pair      ${base}/${quote}${pairGuessed ? ', which is a guess' : ''}`,
    `  Best bid  ${best(bids)}`,
    `  Best ask  ${best(asks)}`,
    `  Takers    bought ${buyVolume}, sold ${sellVolume}`,
  ].join('\n');
}

function describeFailures({ failureCount, failures }: Verdict): string {
  const lines = failures
    .slice(0, MAX_PRINTED_FAILURES)
    .map(({ line, symbol, reason }) => `  Line ${line}, ${symbol}: ${reason}`);
  const rest = failureCount > lines.length ? [`  and ${failureCount - lines.length} more.`] : [];
  return [failureCount === 1 ? 'A check failed.' : `${failureCount} checks failed.`, ...lines, ...rest].join(
    '\n',
  );
}
