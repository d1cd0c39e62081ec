import { Injectable, signal, type Signal } from '@angular/core';
import {
  asyncScheduler,
  defer,
  filter,
  map,
  Subject,
  switchMap,
  takeUntil,
  tap,
  timer,
  type Observable,
} from 'rxjs';
import type { Api } from '../transport/api';
import type { Transport } from '../transport/transport';

/** How long a break holds up the next attempt, so that there is something to watch. */
const OUTAGE_MS = 1500;

/** Breaks this tab's own connection on request. It wraps the real ports, so the recovery is the real one. */
@Injectable()
export class Faults {
  private readonly drops = new Subject<void>();
  private readonly armed = signal(false);
  private stalls = 0;
  private brokenAt = -Infinity;

  /** True from `loseNextReply` until a command is sent. */
  readonly willLoseReply: Signal<boolean> = this.armed.asReadonly();

  /** Closes the stream. */
  drop(): void {
    this.brokenAt = asyncScheduler.now();
    this.drops.next();
  }

  /** Leaves the stream open but silent, as a dead network does. */
  stall(): void {
    this.stalls++;
  }

  /** The next command reaches the server, but the tab does not hear what became of it. */
  loseNextReply(): void {
    this.armed.set(true);
  }

  wrapTransport(transport: Transport): Transport {
    return {
      kind: transport.kind,
      open: (interests, accountId) =>
        this.afterOutage(() => {
          const stallsBefore = this.stalls;
          return transport.open(interests, accountId).pipe(
            filter(() => this.stalls === stallsBefore),
            takeUntil(this.drops),
          );
        }),
    };
  }

  wrapApi(api: Api): Api {
    const command: Api['command'] = (...request) =>
      this.afterOutage(() => {
        const reply = api.command(...request);
        return this.armed() ? this.lose(reply) : reply;
      });
    // Every other method is inherited from the real one.
    return Object.assign(Object.create(api) as Api, { command });
  }

  private lose(reply: Observable<unknown>): Observable<never> {
    this.armed.set(false);
    // Otherwise the account channel would give the answer away.
    this.stall();
    const fail = (): never => {
      this.brokenAt = asyncScheduler.now();
      throw new Error('The reply was lost on purpose.');
    };
    return reply.pipe(tap({ error: fail }), map(fail));
  }

  private afterOutage<T>(work: () => Observable<T>): Observable<T> {
    return defer(() => {
      const left = Math.min(OUTAGE_MS, this.brokenAt + OUTAGE_MS - asyncScheduler.now());
      return left > 0 ? timer(left).pipe(switchMap(work)) : work();
    });
  }
}
