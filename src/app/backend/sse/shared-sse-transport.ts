import { DOCUMENT, inject, Injectable } from '@angular/core';
import {
  catchError,
  connect,
  defer,
  filter,
  fromEvent,
  ignoreElements,
  map,
  merge,
  of,
  startWith,
  switchMap,
  takeUntil,
  tap,
  timer,
  type Observable,
} from 'rxjs';
import type { ServerMessage } from '../../../protocol/frames';
import { toSocketRequests } from '../transport/socket-requests';
import { TransportPaused, type Interest, type Transport } from '../transport/transport';
import { LINK_TO_HUB, type HubLink } from './hub-link';
import { ACK_EVERY, type FromHub } from './hub-messages';
import { SseTransport } from './sse-transport';

/** How long a tab waits for the hub before it streams alone. A late answer is still obeyed. */
export const HUB_PATIENCE_MS = 1500;

type Interests = Observable<readonly Interest[]>;

/**
 * Server-sent events for any number of tabs. Over HTTP/1.1 a browser allows six connections to a host, so
 * six tabs with a stream each would leave none for orders. A hub in a shared worker says when to share one.
 */
@Injectable()
export class SharedSseTransport implements Transport {
  readonly kind = 'sse';
  private readonly own = inject(SseTransport);
  private readonly linkToHub = inject(LINK_TO_HUB);
  private readonly page = inject(DOCUMENT);

  open(interests: Interests, accountId?: string): Observable<ServerMessage> {
    return defer(() => {
      const link = this.tryLink();
      if (!link) return this.alone(interests);
      link.post({ op: 'join', accountId });
      return link.messages.pipe(
        catchError(() => of(undefined)),
        connect((heard) => this.obey(link, heard, interests)),
      );
    });
  }

  private tryLink(): HubLink | undefined {
    try {
      return this.linkToHub();
    } catch {
      return undefined;
    }
  }

  /** @param heard What the hub says, or undefined if it has failed. */
  private obey(
    link: HubLink,
    heard: Observable<FromHub | undefined>,
    interests: Interests,
  ): Observable<ServerMessage> {
    const routes = heard.pipe(filter((message) => message === undefined || message.type === 'route'));
    const noAnswer = timer(HUB_PATIENCE_MS).pipe(
      map(() => undefined),
      takeUntil(routes),
    );
    return merge(noAnswer, routes).pipe(
      switchMap((order) => {
        if (order?.type !== 'route') return this.alone(interests);
        return order.route === 'direct' ? this.own.open(interests) : share(link, heard, interests);
      }),
      takeUntil(heard.pipe(filter((message) => message?.type === 'ended'))),
    );
  }

  /** With no hub to count the tabs, only those in view may hold a connection. */
  private alone(interests: Interests): Observable<ServerMessage> {
    const pause = fromEvent(this.page, 'visibilitychange').pipe(
      startWith(undefined),
      filter(() => this.page.hidden),
      map(() => {
        throw new TransportPaused();
      }),
    );
    return this.own.open(interests).pipe(takeUntil(pause));
  }
}

function share(
  link: HubLink,
  heard: Observable<FromHub | undefined>,
  interests: Interests,
): Observable<ServerMessage> {
  let read = 0;
  const receiving = heard.pipe(
    filter((message): message is ServerMessage => !!message && !['route', 'ended'].includes(message.type)),
    tap(() => {
      if (++read % ACK_EVERY === 0) link.post({ op: 'ack' });
    }),
  );
  const sending = interests.pipe(
    toSocketRequests(),
    tap((request) => link.post(request)),
    ignoreElements(),
  );
  return merge(receiving, sending);
}
