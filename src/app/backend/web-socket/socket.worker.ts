import { fromEvent, map } from 'rxjs';
import { beforeFrame, serveSocket } from './serve-socket';
import { ownSocket } from './socket';
import type { ToSocketWorker } from './socket-worker-messages';

const requests = fromEvent<MessageEvent<ToSocketWorker>>(self, 'message').pipe(map(({ data }) => data));

serveSocket(requests, ownSocket, beforeFrame()).subscribe({
  next: (message) => postMessage(message),
  // As on the page, a message that cannot be read ends the connection.
  error: () => postMessage({ type: 'closed' }),
});
