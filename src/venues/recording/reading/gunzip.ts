import { Inflate, Z_SYNC_FLUSH } from 'pako';
import { peek } from './peek';

/** Deflate expands about a thousandfold at most, so one step never holds more than some 16 MB. */
const STEP_BYTES = 16_384;

export class GzipError extends Error {
  override readonly name = 'GzipError';
}

/**
 * Decompresses a stream that is gzip, and passes any other through. `DecompressionStream` would not do:
 * it discards what it has buffered when a file is cut off, and browsers refuse joined gzip files.
 */
export async function* unzipIfNeeded(
  source: AsyncIterable<Uint8Array>,
  onCutOff: () => void,
): AsyncGenerator<Uint8Array, void> {
  const { head, bytes } = await peek(source, 2);
  yield* head[0] === 0x1f && head[1] === 0x8b ? gunzip(bytes, onCutOff) : bytes;
}

async function* gunzip(
  bytes: AsyncIterable<Uint8Array>,
  onCutOff: () => void,
): AsyncGenerator<Uint8Array, void> {
  const output: Uint8Array[] = [];
  let inflater: Inflate | undefined;
  for await (const chunk of bytes) {
    for (let at = 0; at < chunk.length; at += STEP_BYTES) {
      if (!inflater || inflater.ended) {
        // Zeros after a finished member are padding; anything else starts the next member.
        if (chunk[at] === 0) continue;
        inflater = new Inflate();
        inflater.onData = (data) => output.push(data);
      }
      const sound = inflater.push(chunk.subarray(at, at + STEP_BYTES), Z_SYNC_FLUSH);
      yield* output.splice(0);
      if (!sound) throw new GzipError(`the gzip data is damaged (${inflater.msg})`);
    }
  }
  if (!inflater?.ended) onCutOff();
}
