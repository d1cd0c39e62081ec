import { DOCUMENT, inject, Injectable } from '@angular/core';
import {
  defer,
  filter,
  finalize,
  fromEvent,
  ignoreElements,
  merge,
  race,
  switchMap,
  take,
  takeUntil,
  tap,
  timer,
  type Observable,
} from 'rxjs';
import type { ServerMessage } from '../../protocol/frames';
import { apiUrl } from './api-url';
import { parseMessages } from './operators';
import { toSocketRequests } from './socket-requests';
import type { Interest, Transport } from './transport';

/** How long a socket that is no longer wanted may go on connecting. */
export const HANDSHAKE_GRACE_MS = 2000;

/** Channels over one WebSocket. A change of channels is a message. */
@Injectable()
export class WebSocketTransport implements Transport {
  readonly kind = 'ws';
  private readonly url = apiUrl(inject(DOCUMENT).baseURI, '/ws').href.replace(/^http/, 'ws');

  open(interests: Observable<readonly Interest[]>): Observable<ServerMessage> {
    return defer(() => {
      const socket = new WebSocket(this.url);
      const sending = fromEvent(socket, 'open').pipe(
        switchMap(() => interests.pipe(toSocketRequests())),
        // The browser logs a warning for a message sent while the server is closing the socket.
        filter(() => socket.readyState === socket.OPEN),
        tap((request) => socket.send(JSON.stringify(request))),
        ignoreElements(),
      );
      const receiving = fromEvent<MessageEvent<string>>(socket, 'message').pipe(parseMessages());
      // An `error` event says nothing, and `close` always follows it.
      return merge(sending, receiving).pipe(
        takeUntil(fromEvent(socket, 'close')),
        finalize(() => closeQuietly(socket)),
      );
    });
  }
}

/** Browsers log a warning for a socket closed during its handshake, so that is left to finish first. */
function closeQuietly(socket: WebSocket): void {
  if (socket.readyState !== socket.CONNECTING) {
    socket.close();
    return;
  }
  // A handshake that hangs holds up the page's next socket to the same server.
  race(fromEvent(socket, 'open'), fromEvent(socket, 'close'), timer(HANDSHAKE_GRACE_MS))
    .pipe(take(1))
    .subscribe(() => socket.close());
}
