import { defer, finalize, fromEvent, map, takeUntil, type Observable } from 'rxjs';
import type { ServerMessage } from '../../../protocol/frames';
import { apiUrl } from '../transport/api-url';
import { parseMessage } from '../transport/parse-message';

/** One request for server-sent events. It needs no Angular, so a worker can use it too. */
export function eventStream(
  baseUri: string,
  channels: readonly string[],
  resume: string | undefined,
): Observable<ServerMessage> {
  return defer(() => {
    const source = new EventSource(apiUrl(baseUri, '/stream', { channels: channels.join(','), resume }));
    // EventSource retries some failures unseen and gives up for good on others, so any failure ends it.
    return fromEvent<MessageEvent<string>>(source, 'message').pipe(
      map(({ data }) => parseMessage(data)),
      takeUntil(fromEvent(source, 'error')),
      finalize(() => source.close()),
    );
  });
}
