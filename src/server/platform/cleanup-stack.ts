import type { Logger } from 'pino';

/** What has been started, to be closed in the opposite order. One that fails does not stop the rest. */
export class Closers {
  private readonly closers: (() => Promise<void> | void)[] = [];

  constructor(private readonly log: Logger) {}

  add(closer: () => Promise<void> | void): void {
    this.closers.push(closer);
  }

  /** Closes everything if `start` fails. */
  async guard<Result>(start: () => Promise<Result>): Promise<Result> {
    try {
      return await start();
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  async close(): Promise<void> {
    for (const closer of this.closers.splice(0).reverse()) {
      try {
        await closer();
      } catch (error) {
        this.log.error({ err: error }, 'Shutting down failed in part');
      }
    }
  }
}
