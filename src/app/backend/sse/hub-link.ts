import { InjectionToken } from '@angular/core';
import { finalize, fromEvent, ignoreElements, map, merge, tap, type Observable } from 'rxjs';
import { HUB_NAME, type FromHub, type ToHub } from './hub-messages';

/** A tab's line to the hub. It leaves the hub when `messages` is unsubscribed from, or the page goes. */
export interface HubLink {
  /** Fails if the worker cannot start. */
  readonly messages: Observable<FromHub>;
  post(message: ToHub): void;
}

/** Makes a new link, or throws where the browser has no shared workers or forbids them. */
export const LINK_TO_HUB = new InjectionToken<() => HubLink>('LINK_TO_HUB', { factory: () => linkToHub });

function linkToHub(): HubLink {
  const worker = new SharedWorker(new URL('./hub.worker', import.meta.url), {
    type: 'module',
    name: HUB_NAME,
  });
  const { port } = worker;
  const post = (message: ToHub): void => port.postMessage(message);
  const leave = (): void => {
    post({ op: 'leave' });
    port.close();
  };
  const messages = merge(
    fromEvent<MessageEvent<FromHub>>(port, 'message').pipe(map(({ data }) => data)),
    fromEvent(window, 'pagehide').pipe(tap(leave), ignoreElements()),
    fromEvent(worker, 'error').pipe(
      map(() => {
        throw new Error('The shared worker could not start.');
      }),
    ),
  );
  port.start();
  return { post, messages: messages.pipe(finalize(leave)) };
}
