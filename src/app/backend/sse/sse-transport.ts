import { DOCUMENT, inject, Injectable } from '@angular/core';
import { auditTime, filter, switchMap, type Observable } from 'rxjs';
import type { ServerMessage } from '../../../protocol/frames';
import { failOnClose } from '../transport/operators';
import { cursorOf, type Interest, type Transport } from '../transport/transport';
import { eventStream } from './event-stream';

/** Channels over server-sent events. A change of channels reopens the stream where each one left off. */
@Injectable()
export class SseTransport implements Transport {
  readonly kind = 'sse';
  private readonly baseUri = inject(DOCUMENT).baseURI;

  open(interests: Observable<readonly Interest[]>): Observable<ServerMessage> {
    return interests.pipe(
      // A switch of market changes several channels, and should reopen the stream once.
      auditTime(0),
      filter((wanted) => wanted.length > 0),
      switchMap((wanted) => this.stream(wanted).pipe(failOnClose())),
    );
  }

  private stream(wanted: readonly Interest[]): Observable<ServerMessage> {
    const channels = wanted.map(({ channel }) => channel);
    return eventStream(this.baseUri, channels, cursorOf(wanted));
  }
}
