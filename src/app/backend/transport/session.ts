import { computed, inject, Injectable, type Signal } from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import {
  defer,
  distinctUntilChanged,
  exhaustMap,
  filter,
  map,
  merge,
  of,
  ReplaySubject,
  share,
  startWith,
  Subject,
  switchMap,
  tap,
  type Observable,
} from 'rxjs';
import type { Info } from '../../../protocol/session';
import { API } from './api';
import { retryWithBackoff } from './backoff';
import { CLOCK } from './clock';
import { WAKE_UPS } from './wake-ups';
import { withSessionLock } from './with-lock';

/** Who this browser is to the server. Whenever the answer is "nobody", it becomes a guest if it may. */
@Injectable()
export class SessionService {
  private readonly api = inject(API);
  private readonly clock = inject(CLOCK);
  private readonly latest = new ReplaySubject<Info>(1);
  private readonly doubts = new Subject<void>();

  /** Asks the server once, and fails if it does not answer. Callers that overlap share a request. */
  readonly ask: Observable<Info> = defer(() => this.api.info()).pipe(
    tap((info) => this.learn(info)),
    share(),
  );

  /** The server's latest answer, then each new one. */
  readonly answers: Observable<Info> = this.latest.asObservable();

  /** The current account, then each one that replaces it. */
  readonly accountIds: Observable<string> = this.answers.pipe(
    map(({ session }) => session?.accountId),
    filter((accountId) => accountId !== undefined),
    distinctUntilChanged(),
  );

  readonly info: Signal<Info | undefined> = toSignal(this.answers);
  readonly accountId: Signal<string | undefined> = toSignal(this.accountIds);
  /** Nobody is signed in, and the server has no guests. */
  readonly mustSignIn: Signal<boolean> = computed(() => {
    const info = this.info();
    return info?.session === null && !hasGuests(info);
  });

  constructor() {
    const guests = this.answers.pipe(
      filter((info) => info.session === null && hasGuests(info)),
      exhaustMap(() => this.becomeGuest()),
    );
    const checks = merge(this.doubts, inject(WAKE_UPS)).pipe(
      startWith(undefined),
      exhaustMap(() => this.ask.pipe(retryWithBackoff())),
    );
    merge(guests, checks).pipe(takeUntilDestroyed()).subscribe();
  }

  /** Call on a sign that the session has ended, or that another tab has replaced it. */
  recheck(): void {
    this.doubts.next();
  }

  /**
   * Tabs share one cookie. So it looks before, in case another tab has made a guest, and after, because
   * without locks the last tab to make one wins. If the cookie was blocked, that last answer starts nothing.
   */
  private becomeGuest(): Observable<Info> {
    const look = defer(() => this.api.info());
    const create = defer(() => this.api.createSession()).pipe(switchMap(() => look));
    return withSessionLock(
      look.pipe(switchMap((info) => (info.session || !hasGuests(info) ? of(info) : create))),
    ).pipe(
      retryWithBackoff(),
      tap((info) => this.learn(info)),
    );
  }

  private learn(info: Info): void {
    this.clock.observe(info.time);
    this.latest.next(info);
  }
}

function hasGuests({ auth }: Info): boolean {
  return auth?.guests ?? true;
}
