import {
  defer,
  filter,
  finalize,
  fromEvent,
  ignoreElements,
  map,
  merge,
  race,
  switchMap,
  take,
  takeUntil,
  tap,
  timer,
  type Observable,
} from 'rxjs';

/** How long a socket that is no longer wanted may go on connecting. */
export const HANDSHAKE_GRACE_MS = 2000;

/** The texts that a socket receives, until it closes. `outgoing` is subscribed to once it is open. */
export type Socket = (url: string, outgoing: Observable<string>) => Observable<string>;

/** A WebSocket on this thread. It needs no Angular, so a worker can use it too. */
export const ownSocket: Socket = (url, outgoing) =>
  defer(() => {
    const socket = new WebSocket(url);
    const sending = fromEvent(socket, 'open').pipe(
      switchMap(() => outgoing),
      // The browser logs a warning for a message sent while the server is closing the socket.
      filter(() => socket.readyState === socket.OPEN),
      tap((text) => socket.send(text)),
      ignoreElements(),
    );
    const receiving = fromEvent<MessageEvent<string>>(socket, 'message').pipe(map(({ data }) => data));
    // An `error` event says nothing, and `close` always follows it.
    return merge(sending, receiving).pipe(
      takeUntil(fromEvent(socket, 'close')),
      finalize(() => closeQuietly(socket)),
    );
  });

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
