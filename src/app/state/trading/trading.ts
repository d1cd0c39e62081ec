import { computed, inject, Injectable, type Signal } from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import { asyncScheduler, concatMap, filter, map, share, skip, Subject, type Observable } from 'rxjs';
import type { Account, Fill, Order } from '../../../protocol/account';
import type { Intent } from '../../../protocol/commands';
import { isOpen } from '../../../protocol/order-status';
import { COMMAND_STORE } from '../../backend/command-store/command-store-token';
import { API } from '../../backend/transport/api';
import { CLOCK } from '../../backend/transport/clock';
import { Connection } from '../../backend/transport/connection';
import { SessionService } from '../../backend/transport/session';
import { Tickers } from '../market-data/tickers';
import { markAccount } from './mark-account';
import { INITIAL_MODEL, type TrackedCommand, type TradingEvent, type UserMessage } from './model';
import { tradingLoop } from './trading-loop';
import { QUEUE_LIMIT } from './waiting-commands';

export type { TrackedCommand, TradingEvent } from './model';

/** The user's commands, orders, fills and account. None of it waits for the paint interval. */
@Injectable()
export class Trading {
  private readonly api = inject(API);
  private readonly clock = inject(CLOCK);
  private readonly store = inject(COMMAND_STORE);
  private readonly session = inject(SessionService);
  private readonly tickers = inject(Tickers);
  private readonly messages = new Subject<UserMessage>();

  private readonly steps = tradingLoop(this.messages, {
    accountIds: this.session.accountIds,
    channel: inject(Connection).channel('account'),
    recheckSession: () => this.session.recheck(),
    queuePorts: (accountId) => ({
      accountId,
      store: this.store,
      send: (command) => this.api.command(accountId, command),
      now: () => this.clock.now(),
      rateLimit: () => this.session.info()?.limits,
      // Every attempt to reconnect starts by asking for the session. The first answer here is an old one.
      recoveries: this.session.answers.pipe(skip(1)),
      scheduler: asyncScheduler,
      random: Math.random,
    }),
  }).pipe(takeUntilDestroyed(), share());

  private readonly model = toSignal(this.steps.pipe(map(({ model }) => model)), {
    initialValue: INITIAL_MODEL,
  });
  private readonly reportedAccount = computed(() => this.model().account);

  /** Every open order and the latest closed ones, newest first. */
  readonly orders: Signal<readonly Order[]> = computed(() => this.model().orders);
  readonly openOrders: Signal<readonly Order[]> = computed(() => this.orders().filter(isOpen));

  /** The latest fills, newest first. */
  readonly fills: Signal<readonly Fill[]> = computed(() => this.model().fills);

  /** Valued at the latest marks. */
  readonly account: Signal<Account | undefined> = computed(() => {
    const account = this.reportedAccount();
    return account && markAccount(account, this.tickers.byMarket());
  });

  /** False while orders, fills and the account may be behind the server's. */
  readonly current: Signal<boolean> = computed(() => this.model().current);

  /** Commands that are waiting or were refused, oldest first. */
  readonly commands: Signal<readonly TrackedCommand[]> = computed(() => this.model().commands);
  readonly queueLimit: number = QUEUE_LIMIT;

  /** Whether the server has stopped dealing with commands, so that all but one probe are being held. */
  readonly circuitOpen: Signal<boolean> = computed(() => this.model().circuit === 'open');

  /** Why waiting commands may not survive a reload, if the browser's storage has failed. */
  readonly storeFault: Signal<string | undefined> = computed(() => this.model().storeFault);

  /** What happens from now on, each thing once. */
  readonly events: Observable<TradingEvent> = this.steps.pipe(
    concatMap(({ effects }) => effects),
    filter((effect) => effect.type === 'announce'),
    map(({ event }) => event),
  );

  /** Queues a command and returns its id. A refusal can follow at once, even before this returns. */
  submit(intent: Intent): string {
    const id = newCommandId();
    const rateLimit = this.session.info()?.limits;
    this.messages.next({ type: 'submit', id, intent, now: this.clock.now(), rateLimit });
    return id;
  }

  /** Takes a command out of the queue, unless it may have been sent. */
  withdraw(id: string): void {
    this.messages.next({ type: 'withdraw', id });
  }

  /** Takes a refused command off the list. */
  dismiss(id: string): void {
    this.messages.next({ type: 'dismiss', id });
  }
}

/** A random UUID. `crypto.randomUUID` is missing on plain-HTTP pages, which `getRandomValues` is not. */
export function newCommandId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  const hex = Array.from(bytes, (byte, index) => {
    // RFC 9562 fixes the version and variant bits.
    const value = index === 6 ? 0x40 | (byte & 0x0f) : index === 8 ? 0x80 | (byte & 0x3f) : byte;
    return value.toString(16).padStart(2, '0');
  }).join('');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
