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
import { BATCHES_PER_RECEIPT, type FromRelay, type ToRelay } from './relay-messages';
import type { Socket } from './socket';

/**
 * Subscribing starts a worker, and unsubscribing ends it. Once it runs, this emits a way to open one socket
 * there. It emits nothing if the worker cannot start, as when an upgrade has removed its script.
 */
export const RELAY = new InjectionToken<Observable<Socket>>('RELAY', {
  factory: () =>
    relayIn(() => new Worker(new URL('./relay.worker', import.meta.url), { type: 'module', name: 'relay' })),
});

export function relayIn(startWorker: () => Worker): Observable<Socket> {
  return defer(() => {
    const worker = startWorker();
    const messages = fromEvent<MessageEvent<FromRelay>>(worker, 'message').pipe(map(({ data }) => data));
    return messages.pipe(
      filter(({ type }) => type === 'ready'),
      map(() => socketOver(messages, (message) => worker.postMessage(message))),
      finalize(() => worker.terminate()),
    );
  }).pipe(catchError(() => EMPTY));
}

function socketOver(messages: Observable<FromRelay>, post: (message: ToRelay) => void): Socket {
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
