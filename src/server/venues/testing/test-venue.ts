import { setTimeout } from 'node:timers/promises';
import { pino } from 'pino';
import { Book } from '../../../domain/book';
import { LIVE_PROTOCOLS } from '../../../venues/registry/live-protocols';
import { nodeClock } from '../../platform/node-clock';
import { LiveVenue } from '../live-venue';
import { DEFAULT_TIMINGS } from '../timings';
import { startMock } from './mocks';

const UNLIMITED = { burst: 1e6, perSecond: 1e6 };
const QUICK = { ...DEFAULT_TIMINGS, retryMs: 2, maxRetryMs: 10, firstDiffMs: 20 };

/** Waits for something that real sockets will bring about. */
export async function until(condition) {
  // Just before the spec's own timeout, which would not say what it was waiting for.
  const deadline = performance.now() + 0.9 * jasmine.DEFAULT_TIMEOUT_INTERVAL;
  while (!(await condition())) {
    if (performance.now() > deadline) throw new Error(`This never came true: ${condition}`);
    await setTimeout(2);
  }
}

/** Call in a `describe`. Returns a function that starts a mock, closed after the spec. */
export function useMocks() {
  const running = [];
  afterEach(() => Promise.all(running.splice(0).map((mock) => mock.close())));
  return async (id) => running[running.push(await startMock(id)) - 1];
}

/** Call in a `describe`. Returns a function that starts a mock and the real adapter on it, with short pauses. */
export function useVenues() {
  const mockOf = useMocks();
  const running = [];
  afterEach(() => running.splice(0).forEach((venue) => venue.close()));
  return async (id, { settings, limits, timings, environment, clock = nodeClock } = {}) => {
    const mock = await mockOf(id);
    const protocol = LIVE_PROTOCOLS[id]({ ...mock.config, ...settings });
    const rates = { connections: UNLIMITED, messages: UNLIMITED, requests: UNLIMITED };
    const venue = new LiveVenue(
      { ...protocol, limits: { ...protocol.limits, ...rates, ...limits } },
      clock,
      pino({ level: 'silent' }),
      { ...QUICK, ...timings },
      environment,
    );
    running.push(venue);
    const instrument = (base) => {
      const { symbol, quote } = mock.markets.get(base);
      return { symbol, base, quote, tickSize: '0.1', lotSize: '0.00000001' };
    };
    const follow = (base) => new Follower(venue, instrument(base));
    /** Resolves once the book is live and the trades are subscribed to. */
    const live = async (base) => {
      const follower = follow(base);
      await until(() => follower.status === 'live' && isSubscribed(mock, base));
      return follower;
    };
    return { mock, venue, instrument, follow, live };
  };
}

/** Whether some connection has both the book and the trades of a market. */
export function isSubscribed(mock, base) {
  const symbol = mock.markets.get(base).symbol.toLowerCase();
  const count = ({ topics }) =>
    [...topics.keys()].filter((topic) => topic.toLowerCase().split(/[ @]/).includes(symbol)).length;
  return [...mock.clients].some((client) => count(client) === 2);
}

/** What a consumer of one market makes of its events. */
class Follower {
  book = new Book();
  status = 'syncing';
  events = [];
  trades = [];
  reasons = [];

  constructor(venue, instrument) {
    this.stop = venue.follow(instrument, (event) => {
      this.events.push(event);
      if (event.kind === 'trades') return this.trades.push(...event.trades);
      if (event.kind === 'status') this.reasons.push(event.reason);
      if (event.kind === 'snapshot') this.book.load(event);
      if (event.kind === 'delta') this.book.apply(event);
      this.status = event.status ?? 'live';
      this.integrity = event.integrity ?? this.integrity;
    });
  }

  /** Written as "price:size price:size". */
  get bids() {
    return this.book.bids
      .top()
      .map((level) => level.join(':'))
      .join(' ');
  }
}
