import { provideLocationMocks } from '@angular/common/testing';
import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { defer, Observable, Subject } from 'rxjs';
import { Exchange } from '../../exchange/exchange';
import { DEFAULT_SETTINGS } from '../../exchange/settings/default-settings';
import { MemoryJournal } from '../../exchange/storage/memory-journal';
import { FakeSource, LIVE } from '../../exchange/testing/fake-source';
import { HEARTBEAT_MS } from '../../protocol/frames';
import { orderQuerySchema } from '../../protocol/queries';
import { answerCall } from '../../worker/host/calls';
import { PageStream } from '../../worker/host/page-stream';
import { COMMAND_STORE } from '../backend/command-store/command-store-token';
import { MemoryCommandStore } from '../backend/command-store/memory-command-store';
import { CLOCK, ServerClock } from '../backend/transport/clock';
import { WAKE_UPS } from '../backend/transport/wake-ups';
import { provideWorkerBackend } from '../backend/worker-link/provide-worker-backend';
import { WORKER_LINK } from '../backend/worker-link/worker-link';
import { provideDesk } from '../state/provide-desk';
import { SkippingClock } from './skipping-clock';
import { afterSpec } from './spec-hooks';

/** On the exchange's own engine. Its book is empty until someone trades. */
export const LOCAL_MARKET = 'sim:BTC-USD';
/** On `backend.venue`, which sends what a spec tells it to. Orders on it are paper orders. */
export { LIVE as VENUE_MARKET } from '../../exchange/testing/fake-source';

/**
 * Provides the desk's real services over a fake server: the real exchange, in this page and in memory, with
 * its simulator off. The page's user is `backend.user`. A warning or an error on the console fails the spec.
 */
export async function startBackend({ settings = {}, providers = [] } = {}) {
  const [clock, venue] = [new SkippingClock(), new FakeSource()];
  venue.time = clock.now();
  const exchange = await Exchange.open({
    settings: { ...DEFAULT_SETTINGS, simRate: 0, paperLatencyMs: 0, ...settings },
    journal: new MemoryJournal(),
    clock,
    observer: { failed: (activity, error) => fail(`The exchange failed while ${activity}: ${error}`) },
    sources: [venue],
    runId: 'run',
  });
  afterSpec(() => exchange.close());
  for (const level of ['warn', 'error'])
    spyOn(console, level).and.callFake((...parts) => fail(parts.join(' ')));
  const backend = new InPageBackend(exchange, clock, venue, providers);
  backend.provide();
  return backend;
}

/** One account's use of the exchange: to set a scene, or to ask what really happened. */
class Trader {
  constructor(
    private readonly exchange,
    readonly accountId,
  ) {}

  send(intent) {
    return this.exchange.command(this.accountId, { id: crypto.randomUUID(), ...intent });
  }

  /** A limit order on the local market, unless `fields` says otherwise. */
  async place(side, size, price, fields = {}) {
    const terms = { market: LOCAL_MARKET, orderType: 'limit', side, size, price, ...fields };
    return (await this.send({ type: 'place', ...terms })).order;
  }

  /** Every order, open or not, oldest first, as "buy 0.5 at 100: working". */
  async orders() {
    const { orders } = await this.exchange.orders(this.accountId, orderQuerySchema.parse({ limit: 1000 }));
    return orders
      .toReversed()
      .map(({ side, size, price, status }) => `${side} ${size} at ${price}: ${status}`);
  }
}

class InPageBackend {
  readonly user;
  private readonly store = new MemoryCommandStore();
  private readonly wakeUps = new Subject();
  private readonly outages = new Subject();
  private readonly streams = new Set<PageStream>();
  private isDown = false;

  constructor(
    readonly exchange,
    readonly clock,
    readonly venue,
    private readonly providers,
  ) {
    this.user = this.trader('user');
  }

  trader(accountId = 'other') {
    return new Trader(this.exchange, accountId);
  }

  market(id = LOCAL_MARKET) {
    return this.exchange.market(id);
  }

  /** Ends the stream, and leaves every request unanswered until `comeBack`. */
  goDown() {
    this.isDown = true;
    this.outages.next(undefined);
  }

  comeBack() {
    this.isDown = false;
    this.wakeUps.next(undefined);
  }

  /** Starts every channel again from a snapshot marked `jump`, as a seek in a replay does. */
  jump() {
    for (const stream of this.streams) stream.attach(this.session);
  }

  /** Starts the venue's market, so that `venue` can send before any panel watches it, and describes it. */
  async startVenueMarket() {
    return (await this.exchange.markets.hold(LIVE)).value.market;
  }

  /** Seeks in the venue's market, backwards too: it forgets every trade, and `play` sends its past anew. */
  async seek(play) {
    const board = this.exchange.markets.get(LIVE);
    for (const stream of this.streams) stream.detach();
    await board.history.load(new MemoryJournal());
    board.publishTradeHistory();
    play();
    this.jump();
  }

  /** Ends the page's services and components, and provides new ones. Storage and the exchange carry on. */
  reloadPage() {
    TestBed.resetTestingModule();
    this.provide();
  }

  provide() {
    const link = {
      call: (name, ...args) => this.whenUp(() => this.call(name, args)),
      stream: (requests) => this.whenUp(() => this.stream(requests)),
    };
    TestBed.configureTestingModule({
      providers: [
        provideRouter([]),
        provideLocationMocks(),
        provideDesk(),
        provideWorkerBackend(),
        { provide: WORKER_LINK, useValue: link },
        { provide: CLOCK, useFactory: () => new ServerClock() },
        { provide: COMMAND_STORE, useValue: this.store },
        { provide: WAKE_UPS, useValue: this.wakeUps },
        this.providers,
      ],
    });
  }

  private get session() {
    const { exchange, clock, user } = this;
    return { exchange, clock, accountId: user.accountId, defaultMarket: LOCAL_MARKET };
  }

  private whenUp(work) {
    return defer(() => (this.isDown ? Promise.reject(new TypeError('Failed to fetch')) : work()));
  }

  private async call(name, args) {
    return structuredClone(await answerCall(this.session, structuredClone({ name, args })));
  }

  private stream(requests) {
    return new Observable((subscriber) => {
      const send = (text) => queueMicrotask(() => subscriber.next(JSON.parse(text)));
      const stream = new PageStream(0, { send, buffered: 0 });
      const beat = () => stream.beat(this.clock.now());
      const beating = setInterval(beat, HEARTBEAT_MS);
      stream.attach(this.session);
      this.streams.add(stream);
      beat();
      subscriber.add(requests.subscribe((request) => stream.receive(request)));
      subscriber.add(this.outages.subscribe(() => subscriber.complete()));
      return () => {
        clearInterval(beating);
        this.streams.delete(stream);
        stream.detach();
      };
    });
  }
}
