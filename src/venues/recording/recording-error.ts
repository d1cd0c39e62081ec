/** A file that cannot be read as a recording. */
export class RecordingError extends Error {
  override readonly name = 'RecordingError';

  constructor(
    /** Counted from 1. */
    readonly line: number,
    /** A clause, with no full stop. */
    readonly fault: string,
  ) {
    super(`Line ${line}: ${fault}.`);
  }
}
