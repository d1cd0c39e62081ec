import type { Logger } from 'pino';

/** What has been started, to be closed in the opposite order. One that fails does not stop the rest. */
export class CleanupStack {
  private readonly steps: (() => Promise<void> | void)[] = [];

  constructor(private readonly log: Logger) {}

  add(step: () => Promise<void> | void): void {
    this.steps.push(step);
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
    for (const step of this.steps.splice(0).reverse()) {
      try {
        await step();
      } catch (error) {
        this.log.error({ err: error }, 'Shutting down failed in part');
      }
    }
  }
}
