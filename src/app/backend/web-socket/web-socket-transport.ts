import { DOCUMENT, inject, Injectable } from '@angular/core';
import { map, type Observable } from 'rxjs';
import type { ServerMessage } from '../../../protocol/frames';
import { apiUrl } from '../transport/api-url';
import { parseMessage } from '../transport/parse-message';
import { toSocketRequests } from '../transport/socket-requests';
import type { Interest, Transport } from '../transport/transport';
import { moveWhenBusy } from './move-when-busy';
import { ownSocket } from './socket';
import { SOCKET_WORKER } from './socket-worker';

/**
 * Channels over one WebSocket. A change of channels is a message. In a fast market the socket moves to a
 * worker for as long as it lasts, and each channel resumes there from where it was.
 */
@Injectable()
export class WebSocketTransport implements Transport {
  readonly kind = 'ws';
  private readonly url = apiUrl(inject(DOCUMENT).baseURI, '/ws').href.replace(/^http/, 'ws');
  private readonly worker = inject(SOCKET_WORKER);

  open(interests: Observable<readonly Interest[]>): Observable<ServerMessage> {
    const requests = interests.pipe(
      toSocketRequests(),
      map((request) => JSON.stringify(request)),
    );
    return ownSocket(this.url, requests).pipe(
      moveWhenBusy(this.worker.pipe(map((socket) => socket(this.url, requests)))),
      map(parseMessage),
    );
  }
}
