import { inject, Injectable, signal, type Signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import {
  catchError,
  debounce,
  defer,
  distinctUntilChanged,
  EMPTY,
  finalize,
  first,
  ignoreElements,
  map,
  merge,
  of,
  share,
  Subject,
  switchMap,
  tap,
  throwError,
  timer,
  type Observable,
} from 'rxjs';
import type { ChannelName, DataOf, ServerMessage } from '../../../protocol/frames';
import type { Info } from '../../../protocol/session';
import { retryWithBackoff } from './backoff';
import { ChannelTable, type ChannelEvent, type Interruption } from './channel-table';
import { CLOCK } from './clock';
import { messageOf } from './failures';
import { failOnClose, failOnSilence } from './operators';
import { SessionService } from './session';
import {
  PREFERRED_TRANSPORT,
  TransportPaused,
  TRANSPORTS,
  type Transport,
  type TransportKind,
} from './transport';
import { WAKE_UPS } from './wake-ups';

export interface ConnectionState {
  readonly phase: 'connecting' | 'live' | 'reconnecting';
  readonly transport: TransportKind;
  /** Failures since it was last live. */
  readonly attempt: number;
}

/** How long the connection outlives its last channel, so that a switch of market does not close it. */
export const LINGER_MS = 1000;

/** How long market data waits for a first visitor's session, to save connecting twice. */
const SESSION_GRACE_MS = 300;

/** The tab's one connection. It is open while any channel is followed, and it never gives up. */
@Injectable()
export class Connection {
  private readonly transports = inject(TRANSPORTS);
  private readonly preferred = inject(PREFERRED_TRANSPORT);
  private readonly session = inject(SessionService);
  private readonly clock = inject(CLOCK);
  private readonly wakeUps = inject(WAKE_UPS);

  private readonly table = new ChannelTable();
  private readonly received = new Subject<ServerMessage>();
  private readonly recoveries = new Subject<void>();
  private transport: Transport | undefined;
  private outage: Interruption | undefined;
  private readonly status = signal<ConnectionState>({
    phase: 'connecting',
    transport: (this.find(this.preferred) ?? this.transports[0]).kind,
    attempt: 0,
  });

  /** A connection keeps the credentials that it opened with, so each new account needs a new one. */
  private readonly accounts = this.session.answers.pipe(
    map(({ session }) => session?.accountId),
    distinctUntilChanged(),
    debounce((accountId) => (accountId === undefined ? timer(SESSION_GRACE_MS) : of(0))),
  );

  /** Each attempt starts with a plain request, which tells a server that is down from a blocked transport. */
  private readonly link = this.session.ask.pipe(
    catchError((cause: unknown) => throwError(() => new Error('The server cannot be reached.', { cause }))),
    switchMap((info) => this.carry(this.choose(info))),
    tap({
      next: (message) => this.receive(message),
      error: (error: unknown) => this.lose(messageOf(error)),
    }),
    catchError((error: unknown) => this.failWhenDue(error)),
    retryWithBackoff(this.wakeUps),
    finalize(() => this.rest()),
    ignoreElements(),
    takeUntilDestroyed(),
    share({ resetOnRefCountZero: () => timer(LINGER_MS) }),
  );

  readonly state: Signal<ConnectionState> = this.status.asReadonly();

  /** Every message, once it has been applied. For measuring: it does not keep the connection open. */
  readonly messages: Observable<ServerMessage> = this.received.asObservable();

  /** Each return from an outage, and each repair of a gap. */
  readonly repairs: Observable<'reconnect' | 'resync'> = merge(
    this.recoveries.pipe(map(() => 'reconnect' as const)),
    this.table.gaps.pipe(map(() => 'resync' as const)),
  );

  /** One channel, in sequence, across reconnects. It is cold and never fails: trouble arrives as an event. */
  channel<Name extends ChannelName>(name: Name): Observable<ChannelEvent<DataOf<Name>>> {
    const ongoingOutage = defer(() => (this.outage ? of(this.outage) : EMPTY));
    const events = this.table.follow(name) as Observable<ChannelEvent<DataOf<Name>>>;
    return merge(ongoingOutage, events, this.link);
  }

  private find(kind: string | null): Transport | undefined {
    return this.transports.find((transport) => transport.kind === kind);
  }

  private choose(info: Info): Transport {
    const transport = (this.transport ??=
      this.find(this.preferred) ?? this.find(info.transport) ?? this.transports[0]);
    this.status.update((state) => ({ ...state, transport: transport.kind }));
    return transport;
  }

  private carry(transport: Transport): Observable<ServerMessage> {
    return this.accounts.pipe(
      switchMap((accountId) => transport.open(this.table.interests, accountId).pipe(failOnClose())),
      failOnSilence(this.wakeUps),
      tap({ error: (error: unknown) => this.fallBackFrom(transport, error) }),
    );
  }

  /** The server has just answered a request, so a transport that delivered nothing is itself at fault. */
  private fallBackFrom(transport: Transport, error: unknown): void {
    if (this.status().phase === 'live' || error instanceof TransportPaused) return;
    this.transport = this.transports[this.transports.indexOf(transport) + 1] ?? this.transports[0];
  }

  /** Holds back a pause, and so the next attempt, until the tab wakes. */
  private failWhenDue(error: unknown): Observable<never> {
    const failure = throwError(() => error);
    if (!(error instanceof TransportPaused)) return failure;
    return this.wakeUps.pipe(
      first(),
      switchMap(() => failure),
    );
  }

  private receive(message: ServerMessage): void {
    if (this.status().phase !== 'live') {
      if (this.outage) this.recoveries.next();
      this.outage = undefined;
      this.status.update((state) => ({ ...state, phase: 'live', attempt: 0 }));
    }
    if (message.type === 'heartbeat') this.clock.observe(message.time);
    this.table.receive(message);
    this.received.next(message);
  }

  private lose(reason: string): void {
    this.outage = { type: 'interrupted', reason };
    this.status.update((state) => ({ ...state, phase: 'reconnecting', attempt: state.attempt + 1 }));
    this.table.interrupt(reason);
  }

  private rest(): void {
    this.outage = undefined;
    this.status.update((state) => ({ ...state, phase: 'connecting', attempt: 0 }));
  }
}
