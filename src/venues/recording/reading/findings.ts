import type { BookStatus } from '../../../domain/market-data';
import type { Decoded } from '../../decoder';
import type { Instrument, StatusEvent } from '../../feed';
import type { RecordedFailure, RecordingReport, Repair } from './recording';

/** Later failures and repairs are counted but not kept. */
export const MAX_LISTED_FAILURES = 1000;
/** Later warnings are dropped. */
const MAX_WARNINGS = 100;
const MAX_NAMED_GUESSES = 3;

/** What reading a recording has turned up, whatever its format. */
export class Findings {
  private readonly statuses = new Map<string, BookStatus>();
  private readonly failures: RecordedFailure[] = [];
  private readonly warnings = new Map<string, string>();
  private readonly repairs: Repair[] = [];
  private failureCount = 0;
  private repairCount = 0;
  private removedLevels = 0;

  expect(instruments: readonly Instrument[]): void {
    for (const { symbol } of instruments) this.statuses.set(symbol, 'syncing');
    const guessed = instruments.filter(({ pairGuessed }) => pairGuessed);
    if (guessed.length > 0) this.warn(describeGuesses(guessed));
  }

  /** Keeps the first warning on each topic, as a fault in one line tends to be in thousands. */
  warn(sentence: string, topic = sentence): void {
    if (!this.warnings.has(topic) && this.warnings.size < MAX_WARNINGS) this.warnings.set(topic, sentence);
  }

  note({ events, failures }: Decoded, line: number): void {
    for (const failure of failures) {
      if (++this.failureCount <= MAX_LISTED_FAILURES) this.failures.push({ line, ...failure });
    }
    for (const event of events) {
      if (event.kind === 'trades') continue;
      this.statuses.set(event.symbol, event.kind === 'status' ? event.status : 'live');
      if (event.kind !== 'status' && event.integrity.incomplete) {
        this.warn(
          `Line ${line}: the book of ${event.symbol} is incomplete from here to its next snapshot, if any. ` +
            'The market has left the range that its snapshot covered, so levels may be missing.',
          `incomplete ${event.symbol}`,
        );
      }
    }
  }

  noteRepair(repair: Repair): void {
    if (++this.repairCount <= MAX_LISTED_FAILURES) this.repairs.push(repair);
    this.removedLevels += repair.levels;
  }

  /** The events that close a recording. */
  finish(time: number): StatusEvent[] {
    const events: StatusEvent[] = [];
    for (const [symbol, status] of this.statuses) {
      const event = { kind: 'status', symbol, time } as const;
      if (status === 'live') events.push({ ...event, status: 'ended', reason: 'The recording has ended.' });
      if (status === 'syncing') {
        const reason = `The recording ends without a snapshot of ${symbol}.`;
        this.warn(reason);
        events.push({ ...event, status: 'stale', reason });
      }
    }
    this.statuses.clear();
    return events;
  }

  report(checks: number): RecordingReport {
    const { failureCount, failures, repairCount, repairs } = this;
    const warnings = [...this.describeRepairs(), ...this.warnings.values()];
    return { checks, failureCount, failures: [...failures], repairCount, repairs: [...repairs], warnings };
  }

  private describeRepairs(): string[] {
    const { repairCount, removedLevels } = this;
    const [first] = this.repairs;
    if (!first) return [];
    const more = repairCount > 1 ? `, the first of ${repairCount} crossings in the file` : '';
    const levels = removedLevels === 1 ? '1 older level was' : `${removedLevels} older levels were`;
    return [
      `Line ${first.line}: the book of ${first.symbol} is crossed${more}. ${levels} removed as a repair. ` +
        'The file has missed deletes, so other levels may be out of date.',
    ];
  }
}

function describeGuesses(guessed: readonly Instrument[]): string {
  const named = guessed
    .slice(0, MAX_NAMED_GUESSES)
    .map(({ symbol, base, quote }) => `${symbol} is read as ${base} in ${quote}`);
  const rest = guessed.length > named.length ? `, and ${guessed.length - named.length} more` : '';
  return `${guessed.length === 1 ? 'The pair is a guess' : 'Pairs are a guess'}: ${named.join(', ')}${rest}.`;
}
