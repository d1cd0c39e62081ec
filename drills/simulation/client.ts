import { filter, merge, of, retry, Subject, tap, timer, type Subscription } from 'rxjs';
import { mirrorBook, type BookState } from '../../src/app/state/market-data/mirror-book';
import {
  INITIAL_MODEL,
  type Step,
  type TradingEvent,
  type UserMessage,
} from '../../src/app/state/trading/model';
import { tradingLoop } from '../../src/app/state/trading/trading-loop';
import { backoffDelay } from '../../src/app/backend/transport/backoff';
import { ChannelTable } from '../../src/app/backend/transport/channel-table';
import { ServerClock } from '../../src/app/backend/transport/clock';
import type { Intent } from '../../src/protocol/commands';
import { Link } from './link';
import type { Server } from './server';
import { SlowStore } from './store';
import type { World } from './world';

export const RATE_LIMIT = { commandsPerSecond: 20, commandBurst: 3 };

export const commandId = (serial: number) => `00000000-0000-4000-8000-${String(serial).padStart(12, '0')}`;

/** One trader's browser: the app's own queue, model, channel table, book and clock, without Angular. */
export class Client {
  readonly submitted: { id: string; intent: Intent; time: number }[] = [];
  /** Every answer that the trader was shown, by any page. */
  readonly answers: Extract<TradingEvent, { command: unknown }>[] = [];
  readonly store: SlowStore;
  model = INITIAL_MODEL;
  book: BookState;
  private readonly link: Link;
  private readonly skew: number;
  private readonly messages = new Subject<UserMessage>();
  private clock: ServerClock;
  private page: Subscription | undefined;

  constructor(
    private readonly world: World,
    server: Server,
    readonly accountId: string,
    /** The market whose book it shows. */
    readonly market: string,
  ) {
    this.store = new SlowStore(world);
    this.link = new Link(world, server, accountId);
    const off = world.strikes('clocks minutes off', 0.5);
    this.skew = off ? world.pick([-60_000, 60_000]) * world.integer(2, 30) : 0;
  }

  submit(intent: Intent): void {
    const id = commandId(this.submitted.length);
    this.submitted.push({ id, intent, time: this.world.time });
    this.messages.next({ type: 'submit', id, intent, now: this.clock.now(), rateLimit: RATE_LIMIT });
  }

  withdraw(id: string): void {
    this.messages.next({ type: 'withdraw', id });
  }

  /** Opens the page afresh. Only the store outlives the one before. */
  load(): void {
    this.page?.unsubscribe();
    const { world, link, store, accountId } = this;
    const scheduler = world.scheduler(this.skew);
    const random = () => world.next();
    const table = new ChannelTable();
    const clock = (this.clock = new ServerClock(scheduler.now));
    // The app learns its account and the server's time from the same answer.
    clock.observe(world.time);

    const heartbeats = new Subject<void>();
    const connection = link.stream(table.interests).pipe(
      tap({
        next: (message) => {
          table.receive(message);
          if (message.type !== 'heartbeat') return;
          clock.observe(message.time);
          heartbeats.next();
        },
        error: (error) => table.interrupt(error.message),
      }),
      retry({
        resetOnSuccess: true,
        delay: (error, failures) => timer(backoffDelay(failures, error, random), scheduler),
      }),
    );
    const trading = tradingLoop(this.messages, {
      accountIds: of(accountId),
      channel: table.follow('account'),
      recheckSession: () => world.violations.push(`${accountId} doubted its session`),
      queuePorts: () => ({
        accountId,
        store,
        send: (command) => link.send(command),
        now: () => clock.now(),
        rateLimit: () => RATE_LIMIT,
        recoveries: heartbeats.pipe(filter(() => !this.model.current)),
        scheduler,
        random,
      }),
    }).pipe(tap((step) => this.show(step)));
    const book = table.follow(`book:${this.market}`).pipe(
      mirrorBook(),
      tap((state) => (this.book = state)),
    );
    this.page = merge(trading, book, connection).subscribe({
      error: (error) => world.violations.push(`the page of ${accountId} failed: ${error.stack}`),
    });
  }

  close(): void {
    this.page?.unsubscribe();
  }

  private show({ model, effects }: Step): void {
    if (model.circuit === 'open' && this.model.circuit !== 'open') this.world.count('circuits opened');
    this.model = model;
    for (const effect of effects) {
      if (effect.type === 'announce' && 'command' in effect.event) this.answers.push(effect.event);
    }
  }
}
