import { fromEvent, map } from 'rxjs';
import { beforeFrame } from './before-frame';
import { relay } from './relay';
import type { ToRelay } from './relay-messages';
import { ownSocket } from './socket';

const orders = fromEvent<MessageEvent<ToRelay>>(self, 'message').pipe(map(({ data }) => data));

relay(orders, ownSocket, beforeFrame()).subscribe({
  next: (message) => postMessage(message),
  // As on the page, a message that cannot be read ends the connection.
  error: () => postMessage({ type: 'closed' }),
});
