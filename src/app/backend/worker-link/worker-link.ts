import { InjectionToken } from '@angular/core';
import {
  concatMap,
  defer,
  filter,
  finalize,
  first,
  fromEvent,
  ignoreElements,
  map,
  merge,
  tap,
  type Observable,
  type Subscription,
} from 'rxjs';
import type { ServerMessage } from '../../../protocol/frames';
import { ProblemError } from '../../../protocol/problem';
import type { SocketRequest } from '../../../protocol/socket-requests';
import type { CallArguments, CallName, CallResult, FromWorker, ToWorker } from '../../../protocol/worker';

/** The page's end of an exchange in a Web Worker. It owns the worker, unless that is shared. */
export class WorkerLink<Control = never, State = unknown> {
  /** What the worker says about itself from now on. It fails if the worker crashes or cannot start. */
  readonly states: Observable<State>;

  private readonly port: Worker | MessagePort;
  private readonly received: Observable<FromWorker<State>>;
  private readonly acknowledging: Subscription;
  private lastId = 0;

  constructor(worker: Worker | SharedWorker) {
    this.port = 'port' in worker ? worker.port : worker;
    if (this.port instanceof MessagePort) this.port.start();
    this.received = fromEvent<MessageEvent<FromWorker<State>>>(this.port, 'message').pipe(
      map(({ data }) => data),
    );
    const deliveries = this.received.pipe(filter((message) => message.type === 'delivery'));
    // A busy or frozen page does not get here, and so the worker holds back.
    this.acknowledging = deliveries.subscribe(() => this.post({ type: 'ack' }));
    const crashes = fromEvent(worker, 'error').pipe(
      map((event): never => {
        throw new Error(event instanceof ErrorEvent ? event.message : 'The worker could not be loaded.');
      }),
    );
    this.states = merge(deliveries, crashes).pipe(
      map(({ state }) => state),
      filter((state) => state !== undefined),
    );
  }

  control(control: Control): void {
    this.post({ type: 'control', control });
  }

  /** Cold, and asks once. It fails with a `ProblemError` if refused. */
  call<Name extends CallName>(name: Name, ...args: CallArguments<Name>): Observable<CallResult<Name>> {
    return defer(() => {
      const id = ++this.lastId;
      this.post({ type: 'call', id, name, args });
      return this.received.pipe(
        filter((message) => message.type === 'answer'),
        first((answer) => answer.id === id),
        map((answer) => {
          if ('problem' in answer) throw new ProblemError(answer.problem);
          return answer.result as CallResult<Name>;
        }),
      );
    });
  }

  /** Subscribing opens the stream of channels, in place of any other, and unsubscribing closes it. */
  stream(requests: Observable<SocketRequest>): Observable<ServerMessage> {
    return defer(() => {
      const stream = ++this.lastId;
      this.post({ type: 'open', stream });
      const sending = requests.pipe(
        tap((request) => this.post({ type: 'request', stream, request })),
        ignoreElements(),
      );
      const receiving = this.received.pipe(
        concatMap((message) =>
          message.type === 'delivery' && message.stream === stream ? message.messages : [],
        ),
        map((text) => JSON.parse(text) as ServerMessage),
      );
      return merge(sending, receiving).pipe(finalize(() => this.post({ type: 'close', stream })));
    });
  }

  close(): void {
    this.acknowledging.unsubscribe();
    if (this.port instanceof MessagePort) this.port.close();
    else this.port.terminate();
  }

  private post(message: ToWorker<Control>): void {
    this.port.postMessage(message);
  }
}

export const WORKER_LINK = new InjectionToken<Pick<WorkerLink, 'call' | 'stream'>>('WORKER_LINK');
