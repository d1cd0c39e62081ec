import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Logger } from 'pino';
import { marketIdOf } from '../../exchange/markets/describe-market';
import type { MarketBoard } from '../../exchange/markets/market-board';
import type { MarketDirectory } from '../../exchange/markets/market-directory';
import type { FeedEvent } from '../../venues/feed';
import { openRecordings, type Recording } from '../../venues/recording/open-recordings';
import { causeOf, UserError } from '../platform/user-error';
import { recordingFiles } from '../recording/recording-files';
import { PlayedTime } from './played-time';

/** Playing without pause for longer than this would hold up clients. */
const SLICE_MS = 5;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A recording played into the exchange's markets, for every client at once. */
export class ReplayFeed {
  private readonly stopping = new AbortController();
  private playing: Promise<void> | undefined;

  private constructor(
    private readonly recording: Recording,
    private readonly boards: ReadonlyMap<string, MarketBoard>,
    private readonly markets: MarketDirectory,
    private readonly time: PlayedTime,
    private readonly log: Logger,
  ) {}

  static async open(paths: readonly string[], markets: MarketDirectory, log: Logger): Promise<ReplayFeed> {
    const recording = await openFiles(paths);
    const time = new PlayedTime();
    const boards = new Map(
      recording.instruments.map((instrument) => [instrument.symbol, markets.addReplay(instrument, time)]),
    );
    // A replay may take a day to end, so what is known already is said now.
    for (const warning of recording.report().warnings) log.warn(warning);
    return new ReplayFeed(recording, boards, markets, time, log);
  }

  /** `speed` is a multiple of real time, and may be infinite. */
  start(speed: number): void {
    this.playing = this.play(speed).catch((error: unknown) => {
      if (this.stopping.signal.aborted) return;
      this.finish();
      const reason = `The recording cannot be read any further: ${causeOf(error)}.`;
      this.log.error(reason);
      for (const board of this.boards.values()) board.publishStatus('stale', reason);
    });
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await (this.playing ?? this.recording.close());
  }

  private async play(speed: number): Promise<void> {
    const { signal } = this.stopping;
    let pausedAt = performance.now();
    for await (const events of this.recording.events()) {
      const wait = this.time.expect(events[0]?.time ?? 0, speed);
      if (wait >= 1 || performance.now() - pausedAt > SLICE_MS) {
        await (wait >= 1
          ? setTimeout(Math.min(wait, LONGEST_TIMER_MS), undefined, { signal })
          : setImmediate(undefined, { signal }));
        pausedAt = performance.now();
      }
      this.time.reach();
      for (const event of events) this.boards.get(event.symbol)?.publishEvent(checkedNow(event));
    }
    this.finish();
    const { checks, failureCount, failures, repairCount, warnings } = this.recording.report();
    const level = failureCount + warnings.length === 0 ? 'info' : 'warn';
    this.log[level](
      { checks, failures: failureCount, firstFailure: failures[0], repairs: repairCount, warnings },
      'The replay has ended',
    );
  }

  /** Clients count the recording's time on from its tickers, so they are told at once that it has stopped. */
  private finish(): void {
    this.time.stop();
    for (const board of this.boards.values()) board.finishRecording();
    this.markets.publishTickers();
  }
}

/** Clients age a check by this server's clock, and it is now that the check was made. */
function checkedNow(event: FeedEvent): FeedEvent {
  if (!('integrity' in event) || event.integrity.checkedAt === undefined) return event;
  return { ...event, integrity: { ...event.integrity, checkedAt: Date.now() } };
}

/** The id of a recording's first market. It also shows, before anything starts, that the files can be read. */
export async function firstMarketOf(paths: readonly string[]): Promise<string | undefined> {
  const recording = await openFiles(paths);
  await recording.close();
  const [first] = recording.instruments;
  return first && marketIdOf('replay', first);
}

async function openFiles(paths: readonly string[]): Promise<Recording> {
  try {
    return await openRecordings(recordingFiles(paths));
  } catch (error) {
    throw new UserError(`Cannot replay ${paths.join(' with ')}: ${causeOf(error)}.`, 2);
  }
}
