import { createReadStream } from 'node:fs';
import type { RecordingFile } from '../../venues/recording/reading/recording';
import { causeOf } from '../platform/user-error';

/** A file that the system would not let us read. */
export class FileError extends Error {
  override readonly name = 'FileError';
}

/**
 * The files of one recording, each opened when it is first read.
 * @param onRead Told the size of each chunk as it is stored, before any unzipping.
 */
export function recordingFiles(paths: readonly string[], onRead?: (bytes: number) => void): RecordingFile[] {
  async function* read(path: string): AsyncGenerator<Uint8Array, void> {
    try {
      for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
        onRead?.(chunk.length);
        yield chunk;
      }
    } catch (cause) {
      throw new FileError(paths.length > 1 ? `${path}: ${causeOf(cause)}` : causeOf(cause), { cause });
    }
  }
  return paths.map((path) => ({ name: path, bytes: read(path) }));
}
