import { randomUUID } from 'node:crypto';
import { Exchange } from '../exchange';
import { DEFAULT_SETTINGS } from '../settings/default-settings';
import { MemoryJournal } from '../storage/memory-journal';
import { FakeClock } from './fake-clock';
import { FakeSource } from './fake-source';

export const MARKET = 'sim:BTC-USD';

/** A journal whose commits can be held up or made to fail. */
export class FaultyJournal extends MemoryJournal {
  commits = [];
  beforeCommit = async () => {};

  async commit(commit) {
    await this.beforeCommit();
    this.commits.push(commit);
    return super.commit(commit);
  }

  /** Holds every commit until the returned function is called. */
  hold() {
    let release;
    const gate = new Promise<void>((resolve) => (release = resolve));
    this.beforeCommit = () => gate;
    return release;
  }
}

/** An exchange with one market and, unless `settings` says otherwise, no simulated traders. */
export async function openExchange({
  journal = new FaultyJournal(),
  clock = new FakeClock(),
  settings = {},
  ...rest
} = {}) {
  const failures = [];
  for (const source of rest.sources ?? []) if (source instanceof FakeSource) source.clock = clock;
  const exchange = await Exchange.open({
    settings: { ...DEFAULT_SETTINGS, markets: DEFAULT_SETTINGS.markets.slice(0, 1), simRate: 0, ...settings },
    journal,
    clock,
    observer: { failed: (_activity, error) => failures.push(error) },
    runId: randomUUID().slice(0, 8),
    ...rest,
  });
  const send = (account, body) => exchange.command(account, { id: randomUUID(), ...body });
  const place = async (account, side, price, size, more = {}) =>
    (await send(account, placing(side, price, size, more))).order;
  return {
    exchange,
    journal,
    clock,
    failures,
    send,
    place,
    book: async (market = MARKET) => {
      const { bids, asks } = await exchange.book(market, 100);
      return { bids, asks };
    },
    order: (account, id) => journal.order(account, id),
    usd: async (account) =>
      (await exchange.account(account)).balances.find(({ currency }) => currency === 'USD'),
    position: async (account, market = MARKET) =>
      (await exchange.account(account)).positions.find((position) => position.market === market),
    /** A client whose `buffer` a test sets to make it slow. */
    connect: (account = undefined) => {
      const sink = {
        messages: [],
        buffer: 0,
        send: ({ text }) => sink.messages.push(JSON.parse(text)),
        buffered: () => sink.buffer,
      };
      return { sink, client: exchange.connect(sink, account), take: () => sink.messages.splice(0) };
    },
    /** Starts again from the journal without closing, as after a crash. */
    restart: (changes = {}) =>
      openExchange({
        journal,
        clock: new FakeClock(clock.now()),
        settings: { ...settings, ...changes },
        ...rest,
      }),
  };
}

/** A limit order, or a market order where `price` is null. */
export function placing(side, price, size, more = {}) {
  const pricing = price === null ? { orderType: 'market' } : { orderType: 'limit', price };
  return { type: 'place', market: MARKET, side, size, ...pricing, ...more };
}

/** The problem that a call is refused with. */
export function refusal(call) {
  return call.then(
    (result) => Promise.reject(new Error(`Expected a refusal, got ${JSON.stringify(result)}`)),
    (error) => error.problem ?? Promise.reject(error),
  );
}
