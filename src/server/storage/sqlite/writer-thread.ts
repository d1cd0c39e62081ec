import { Worker } from 'node:worker_threads';
import type { Writer, Writes } from './sqlite-sql';

/** Null asks the thread to close its connection and end. */
export type ToWriter = Writes | null;
/** An error crosses threads without its `code`. */
export type FromWriter =
  { readonly changes: number[] } | { readonly message: string; readonly code?: string };

interface Caller {
  readonly resolve: (changes: number[]) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * Writes on a thread of its own, in order, so that market data and the next commands do not wait for the disk.
 * If the thread dies, the writes that it held fail and the next one starts another.
 */
export class WriterThread implements Writer {
  private thread: Worker | undefined;
  private readonly callers: Caller[] = [];
  private closed = false;

  /** @param script The built `sqlite-writer.ts`. */
  constructor(
    private readonly script: URL,
    private readonly file: string,
  ) {}

  writeAll(writes: Writes): Promise<number[]> {
    return new Promise((resolve, reject) => {
      if (this.closed) throw new Error('The database is closed.');
      (this.thread ??= this.start()).postMessage(writes satisfies ToWriter);
      this.callers.push({ resolve, reject });
    });
  }

  /** Finishes the writes already asked for. */
  async close(): Promise<void> {
    this.closed = true;
    if (!this.thread) return;
    const { thread } = this;
    thread.postMessage(null satisfies ToWriter);
    await new Promise((resolve) => thread.once('exit', resolve));
  }

  private start(): Worker {
    let failure: unknown = new Error('The thread that writes to the database has ended.');
    // Flags such as --import are meant for the main thread.
    return new Worker(this.script, { workerData: this.file, execArgv: [] })
      .on('message', (answer: FromWriter) => {
        const caller = this.callers.shift();
        if ('changes' in answer) caller?.resolve(answer.changes);
        else caller?.reject(Object.assign(new Error(answer.message), { code: answer.code }));
      })
      .on('error', (error) => (failure = error))
      .on('exit', () => {
        this.thread = undefined;
        for (const caller of this.callers.splice(0)) caller.reject(failure);
      });
  }
}
