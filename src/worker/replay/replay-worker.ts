import type { Clock } from '../../exchange/ports/clock';
import type { Observer } from '../../exchange/ports/observer';
import type { FromWorker, ToWorker } from '../../protocol/worker';
import type { ReplayControl, ReplayState } from '../../protocol/worker-replay';
import { openRecordings, type RecordingFile } from '../../venues/recording/open-recordings';
import { ExchangeHost } from '../host/exchange-host';
import { buildTimeline, TIMELINE_LIMITS } from './build-timeline';
import { Player } from './player';

const LISTED_FAILURES = 50;
/** A file's stream may hand over megabytes at once, which would move the progress in leaps. */
const READ_BYTES = 65_536;

/** The worker that plays one recording: it loads the files, then serves their markets to its page. */
export class ReplayWorker {
  private readonly host: ExchangeHost<ReplayState>;
  private player: Player | undefined;

  constructor(
    post: (message: FromWorker<ReplayState>) => void,
    private readonly realClock: Clock,
    private readonly observer: Observer,
    private readonly limits = TIMELINE_LIMITS,
  ) {
    this.host = new ExchangeHost(post, realClock, observer);
  }

  receive(message: ToWorker<ReplayControl>): void {
    if (message.type !== 'control') this.host.receive(message);
    else if (message.control.op !== 'load') this.player?.control(message.control);
    else this.load(message.control.files).catch((error: unknown) => this.fail(error));
  }

  private async load(files: readonly File[]): Promise<void> {
    const { host, realClock, observer } = this;
    const recording = await openRecordings(
      withProgress(files, (progress) => host.report({ phase: 'loading', progress })),
    );
    const { timeline, warning } = await buildTimeline(recording, this.limits);
    this.player = await Player.open(
      { timeline, realClock, observer },
      {
        serve: (hosted) => host.serve(hosted),
        suspend: () => host.suspend(),
        show: (playhead) => host.report({ phase: 'running', playhead }),
        fail: (error) => this.fail(error),
      },
    );
    const { checks, failureCount, failures, repairCount, warnings } = recording.report();
    const summary = {
      venue: recording.venue,
      markets: this.player.markets,
      start: timeline.start,
      end: timeline.end,
      checks,
      failureCount,
      failures: failures.slice(0, LISTED_FAILURES),
      repairCount,
      warnings: warning === undefined ? warnings : [warning, ...warnings],
    };
    host.report({ phase: 'loaded', summary, playhead: this.player.playhead });
  }

  private fail(error: unknown): void {
    this.host.report({ phase: 'failed', reason: error instanceof Error ? error.message : String(error) });
  }
}

/** Reads files piece by piece, and reports the part of them all that has been read. */
function withProgress(files: readonly File[], onProgress: (part: number) => void): RecordingFile[] {
  const total = files.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  async function* read(file: File): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < file.size; at += READ_BYTES) {
      const piece = new Uint8Array(await file.slice(at, at + READ_BYTES).arrayBuffer());
      yield piece;
      done += piece.length;
      onProgress(done / total);
    }
  }
  return files.map((file) => ({ name: file.name, bytes: read(file) }));
}
