import { Observable } from 'rxjs';
import { refusalIn } from '../../backend/transport/http-api';
import type { Chunk } from './record-stream';

/** A response's body as it arrives. `fromFetch` would not do: once the headers are in, it no longer aborts. */
export function fetchChunks(url: URL): Observable<Chunk> {
  return new Observable((subscriber) => {
    const request = new AbortController();
    const read = async (): Promise<void> => {
      const response = await fetch(url, { cache: 'no-store', signal: request.signal });
      if (!response.ok || !response.body) throw await refusalIn(response);
      const reader = response.body.getReader();
      for (let next = await reader.read(); !next.done; next = await reader.read())
        subscriber.next(next.value);
    };
    read().then(
      () => subscriber.complete(),
      (error: unknown) => subscriber.error(error),
    );
    return () => request.abort();
  });
}
