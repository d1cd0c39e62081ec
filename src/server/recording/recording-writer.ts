import { open } from 'node:fs/promises';
import { PassThrough, type Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { constants, createGzip } from 'node:zlib';

/** A crash loses at most this much of a compressed file. A plain one is written line by line. */
const FLUSH_MS = 1000;
/** If the disk falls this far behind, the recording stops: a file with a hole in it would be worth less. */
const MAX_WAITING_BYTES = 128 * 1024 * 1024;

/** A new file of lines, compressed if its name ends in `.gz`, that is readable however the process ends. */
export class RecordingWriter {
  lines = 0;
  /** Before compression. */
  bytes = 0;

  private constructor(
    private readonly input: Transform,
    /** Resolves when the file has been closed, and rejects as soon as it cannot be written. */
    readonly finished: Promise<void>,
  ) {}

  /** Rejects with `EEXIST` rather than replace a file. */
  static async create(path: string): Promise<RecordingWriter> {
    const file = (await open(path, 'wx')).createWriteStream();
    if (!/\.gz$/i.test(path)) {
      const plain = new PassThrough();
      return new RecordingWriter(plain, pipeline(plain, file));
    }
    const gzip = createGzip();
    const flusher = setInterval(() => gzip.flush(constants.Z_SYNC_FLUSH), FLUSH_MS);
    return new RecordingWriter(
      gzip,
      pipeline(gzip, file).finally(() => clearInterval(flusher)),
    );
  }

  write(line: string): void {
    if (!this.input.writable) return;
    this.lines++;
    this.bytes += Buffer.byteLength(line);
    this.input.write(line);
    if (this.input.writableLength > MAX_WAITING_BYTES) this.input.destroy(new Error('the disk is too slow'));
  }

  close(): Promise<void> {
    this.input.end();
    return this.finished;
  }
}
