import { openRecordings } from './open-recordings';
import type { Recording } from './recording';

export { MAX_LISTED_FAILURES } from './findings';
export type { RecordedFailure, Recording, RecordingReport } from './recording';
export { RecordingError } from './recording-error';

/** Opens a recording that is a single file. See `openRecordings`. */
export function openRecording(bytes: AsyncIterable<Uint8Array>): Promise<Recording> {
  return openRecordings([{ name: 'the file', bytes }]);
}
