import { Injectable, type Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import {
  catchError,
  defer,
  filter,
  finalize,
  fromEvent,
  map,
  NEVER,
  of,
  shareReplay,
  switchMap,
  take,
  takeUntil,
  takeWhile,
  type Observable,
} from 'rxjs';
import type { ServerMessage } from '../../../protocol/frames';
import type { SocketRequest } from '../../../protocol/socket-requests';
import type { CallArguments, CallName, CallResult } from '../../../protocol/worker';
import type { DemoControl, DemoState } from '../../../protocol/worker-demo';
import { messageOf } from '../../backend/transport/failures';
import { WorkerLink } from '../../backend/worker-link/worker-link';

type Link = WorkerLink<DemoControl, DemoState>;

interface Report {
  readonly state: DemoState;
  /** Absent if no worker could be run. */
  readonly link?: Link;
}

/** The way to the demo's exchange: in a worker that all tabs share or, failing that, in one of this tab's own. */
@Injectable()
export class DemoLink {
  private readonly reports = reportsOf(
    () => new SharedWorker(new URL('../../../worker/demo/main', import.meta.url), { type: 'module' }),
  ).pipe(
    catchError(() =>
      reportsOf(() => new Worker(new URL('../../../worker/demo/main', import.meta.url), { type: 'module' })),
    ),
    catchError((error: unknown) => of<Report>({ state: { phase: 'failed', reason: messageOf(error) } })),
    shareReplay({ bufferSize: 1, refCount: true }),
  );

  readonly state: Signal<DemoState> = toSignal(this.reports.pipe(map(({ state }) => state)), {
    initialValue: { phase: 'starting' },
  });

  call<Name extends CallName>(name: Name, ...args: CallArguments<Name>): Observable<CallResult<Name>> {
    return this.through((link) => link.call(name, ...args));
  }

  stream(requests: Observable<SocketRequest>): Observable<ServerMessage> {
    return this.through((link) => link.stream(requests));
  }

  /** Waits to learn which worker runs. Once the demo has stopped nothing is answered, so a command stays queued. */
  private through<T>(use: (link: Link) => Observable<T>): Observable<T> {
    return this.reports.pipe(
      take(1),
      switchMap(({ link }) => (link ? use(link) : NEVER)),
    );
  }
}

/** Subscribing starts or joins a worker. It ends with the exchange or the page, and fails if the worker does. */
function reportsOf(createWorker: () => Worker | SharedWorker): Observable<Report> {
  return defer(() => {
    const link: Link = new WorkerLink(createWorker());
    const unloads = fromEvent<PageTransitionEvent>(window, 'pagehide').pipe(
      filter(({ persisted }) => !persisted),
    );
    return link.states.pipe(
      takeWhile(({ phase }) => phase === 'starting' || phase === 'running', true),
      map((state) => ({ state, link })),
      takeUntil(unloads),
      finalize(() => {
        link.control({ op: 'leave' });
        link.close();
      }),
    );
  });
}
