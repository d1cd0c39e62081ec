import { type ServerOptions, TestServer } from '../../../e2e/support/server';
import { Crowd } from './crowd';
import { Peaks } from './gauges';

/** What one drill has started and found. */
export class Rig {
  readonly lines: string[] = [];
  readonly missedTargets: string[] = [];
  private readonly cleanUps: (() => unknown)[] = [];
  /** After an uncaught error there is no time to wait, but each clean-up can still send its signal. */
  private readonly abandon = () => this.cleanUps.forEach((cleanUp) => cleanUp());

  /** @param short A smaller run that checks correctness and judges no timing. */
  constructor(readonly short: boolean) {
    process.on('exit', this.abandon);
  }

  report(line: string) {
    this.lines.push(line);
  }

  /** Reports a figure that depends on the machine's speed. */
  target(name: string, met: boolean, measured: string) {
    if (this.short) return;
    this.report(`${name}: ${met ? 'met' : 'MISSED'} (${measured})`);
    if (!met) this.missedTargets.push(name);
  }

  async serve({ flags, config }: ServerOptions = {}) {
    const server = new TestServer({ flags: { 'log-level': 'error', ...flags }, config });
    this.atEnd(() => server.dispose());
    await server.start();
    return server;
  }

  /** Resolves once all of them are at work. */
  async crowd(urls: readonly string[], { traders = 0, watchers = 0, markets = undefined as string[] }) {
    const crowd = new Crowd(urls);
    this.atEnd(() => crowd.stop());
    await crowd.addTraders(traders);
    crowd.addWatchers(watchers, markets);
    await crowd.untilWell();
    return crowd;
  }

  peaks(url: string) {
    const peaks = new Peaks(url);
    this.atEnd(() => peaks.stop());
    return peaks;
  }

  atEnd(cleanUp: () => unknown) {
    this.cleanUps.push(cleanUp);
  }

  async close() {
    for (const cleanUp of this.cleanUps.splice(0).reverse()) await cleanUp();
    process.off('exit', this.abandon);
  }
}
