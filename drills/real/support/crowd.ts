import { sum } from './figures';
import { Route } from './route';
import { Trader } from './trader';
import { until } from '../../../src/testing/until';
import { Watcher } from './watcher';

export const MARKET = 'sim:BTC-USD';

/** The load of a drill. Clients take the nodes and the two transports in turn. */
export class Crowd {
  readonly traders: Trader[] = [];
  readonly watchers: Watcher[] = [];

  constructor(private readonly urls: readonly string[]) {}

  /** How many commands have been answered. */
  get answers() {
    return sum(this.traders, ({ answered }) => answered.length);
  }

  /** Each is a new guest, who also watches the book and the account. */
  async addTraders(count: number) {
    for (let added = 0; added < count; added++) {
      const route = this.nextRoute();
      route.token = (await route.ask('/sessions', {})).token;
      const trader = new Trader(route, MARKET);
      this.traders.push(trader);
      this.watch(route, MARKET).followAccount((data) => trader.see(data));
    }
  }

  addWatchers(count: number, markets: readonly string[] = [MARKET]) {
    for (let added = 0; added < count; added++)
      this.watch(this.nextRoute(), markets[Math.floor(added / 2) % markets.length]);
  }

  untilLive() {
    return until('every book is live', () => this.watchers.every(({ isLive }) => isLive));
  }

  untilAnswered(more: number) {
    const goal = this.answers + more;
    return until(`${more} more commands are answered`, () => this.answers >= goal, 5);
  }

  /** Waits until every book is live and every trader has had another answer. */
  async untilWell() {
    const before = this.traders.map(({ answered }) => answered.length);
    await until('every trader is answered', () =>
      this.traders.every(({ answered }, index) => answered.length > before[index]),
    );
    await this.untilLive();
  }

  /** Does something to the service, and waits until every client that had a live book has noticed. */
  async interruptBy(fault: () => unknown) {
    const live = this.watchers.filter(({ isLive }) => isLive);
    const before = live.map(({ interruptions }) => interruptions);
    await fault();
    await until('every client has noticed the fault', () =>
      live.every(({ interruptions }, index) => interruptions > before[index]),
    );
  }

  /** The lag of every book update since the last call. */
  takeLags() {
    return this.watchers.flatMap(({ lags }) => lags.splice(0));
  }

  /** Stops trading, and waits for the answers that are still owed. */
  async finish() {
    for (const trader of this.traders) trader.finish();
    await until('every command is answered', () => this.traders.every(({ isDone }) => isDone));
  }

  stop() {
    for (const client of [...this.traders, ...this.watchers]) client.stop();
  }

  private nextRoute() {
    return new Route(this.urls, this.watchers.length);
  }

  private watch(route: Route, market: string) {
    const watcher = new Watcher(route, market, this.watchers.length % 2 === 0 ? 'ws' : 'sse');
    this.watchers.push(watcher);
    return watcher;
  }
}
