import { DOCUMENT, inject, Injectable } from '@angular/core';
import { auditTime, defer, filter, finalize, fromEvent, switchMap, takeUntil, type Observable } from 'rxjs';
import type { ServerMessage } from '../../protocol/frames';
import { apiUrl } from './api-url';
import { failOnClose, parseMessages } from './operators';
import { cursorOf, type Interest, type Transport } from './transport';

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
    return defer(() => {
      const channels = wanted.map(({ channel }) => channel).join(',');
      const source = new EventSource(apiUrl(this.baseUri, '/stream', { channels, resume: cursorOf(wanted) }));
      // EventSource retries some failures unseen and gives up for good on others, so any failure ends it.
      return fromEvent<MessageEvent<string>>(source, 'message').pipe(
        parseMessages(),
        takeUntil(fromEvent(source, 'error')),
        finalize(() => source.close()),
      );
    });
  }
}
