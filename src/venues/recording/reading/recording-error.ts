/** A file that cannot be read as a recording. */
export class RecordingError extends Error {
  override readonly name = 'RecordingError';

  constructor(
    /** Counted from 1. */
    readonly line: number,
    /** A clause, with no full stop. */
    readonly fault: string,
    /** Given only when several files are read together. */
    readonly file?: string,
  ) {
    super(`${placeOf(line, file)}: ${fault}.`);
  }
}

/** How a message names a line. */
export function placeOf(line: number, file?: string): string {
  return file === undefined ? `Line ${line}` : `Line ${line} of ${file}`;
}
