import { defer, lastValueFrom, tap, timeout } from 'rxjs';
import { retryUntilAnswered } from '../../../src/app/backend/transport/backoff';
import { API_PREFIX } from '../../../src/protocol/frames';
import { ProblemError } from '../../../src/protocol/problem';
import { PATIENCE_MS } from '../../../src/testing/until';

const REQUEST_TIMEOUT_MS = 10_000;

/** One client's way to the service. Given several nodes, it stays with one until that one fails it. */
export class Route {
  token?: string;
  moves = 0;

  constructor(
    private readonly urls: readonly string[],
    private readonly first = 0,
  ) {}

  get url() {
    return this.urls[(this.first + this.moves) % this.urls.length];
  }

  get headers(): Record<string, string> {
    return this.token ? { authorization: `Bearer ${this.token}` } : {};
  }

  /** Several requests may fail on one node at once, and that is one move. */
  leave(url: string) {
    if (url === this.url) this.moves++;
  }

  /** One attempt, failing as the app's `Api` does. No answer, or a 5xx, moves the client on. */
  request(path: string, body?: object) {
    return defer(() => {
      const { url } = this;
      const abort = new AbortController();
      return defer(() => this.fetch(url + API_PREFIX + path, body, abort.signal)).pipe(
        timeout(REQUEST_TIMEOUT_MS),
        tap({
          error: (error) => {
            abort.abort();
            if (!(error instanceof ProblemError) || error.problem.status >= 500) this.leave(url);
          },
          unsubscribe: () => abort.abort(),
        }),
      );
    });
  }

  /** Repeats a request until it is answered. */
  ask(path: string, body?: object) {
    return lastValueFrom(this.request(path, body).pipe(retryUntilAnswered(), timeout(PATIENCE_MS)));
  }

  private async fetch(url: string, body: object | undefined, signal: AbortSignal) {
    const response = await fetch(url, {
      signal,
      headers: { ...this.headers, ...(body && { 'content-type': 'application/json' }) },
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
    });
    // A proxy's error page is not JSON, so it fails here like a lost reply.
    const answer = JSON.parse(await response.text());
    if (!response.ok) throw new ProblemError(answer);
    return answer;
  }
}
