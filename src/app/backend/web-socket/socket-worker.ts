import { InjectionToken } from '@angular/core';
import {
  catchError,
  concatMap,
  defer,
  EMPTY,
  filter,
  finalize,
  fromEvent,
  ignoreElements,
  map,
  merge,
  switchMap,
  takeWhile,
  tap,
  type Observable,
} from 'rxjs';
import type { Socket } from './socket';
import { BATCHES_PER_RECEIPT, type FromSocketWorker, type ToSocketWorker } from './socket-worker-messages';

/**
 * Subscribing starts a worker, and unsubscribing ends it. Once it runs, this emits a way to open one socket
 * there. It emits nothing if the worker cannot start, as when an upgrade has removed its script.
 */
export const SOCKET_WORKER = new InjectionToken<Observable<Socket>>('SOCKET_WORKER', {
  factory: () =>
    socketWorker(
      () => new Worker(new URL('./socket.worker', import.meta.url), { type: 'module', name: 'socket' }),
    ),
});

export function socketWorker(startWorker: () => Worker): Observable<Socket> {
  return defer(() => {
    const worker = startWorker();
    const messages = fromEvent<MessageEvent<FromSocketWorker>>(worker, 'message').pipe(
      map(({ data }) => data),
    );
    return messages.pipe(
      filter(({ type }) => type === 'ready'),
      map(() => socketOver(messages, (message) => worker.postMessage(message))),
      finalize(() => worker.terminate()),
    );
  }).pipe(catchError(() => EMPTY));
}

function socketOver(messages: Observable<FromSocketWorker>, post: (message: ToSocketWorker) => void): Socket {
  return (url, outgoing) =>
    defer(() => {
      let taken = 0;
      post({ op: 'connect', url });
      const sending = messages.pipe(
        filter(({ type }) => type === 'open'),
        switchMap(() => outgoing),
        tap((text) => post({ op: 'send', text })),
        ignoreElements(),
      );
      return merge(sending, messages).pipe(
        takeWhile(({ type }) => type !== 'closed'),
        filter((message) => message.type === 'batch'),
        tap(() => {
          if (++taken % BATCHES_PER_RECEIPT === 0) post({ op: 'taken' });
        }),
        concatMap(({ texts }) => texts),
      );
    });
}
