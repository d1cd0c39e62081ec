import { defer, map, NEVER, Subscription, switchMap, tap } from 'rxjs';
import { type BookState, mirrorBook, statusOf } from '../../../src/app/state/market-data/mirror-book';
import { retryWithBackoff } from '../../../src/app/backend/transport/backoff';
import { ChannelTable } from '../../../src/app/backend/transport/channel-table';
import { failOnClose, failOnSilence } from '../../../src/app/backend/transport/operators';
import { formatCursor } from '../../../src/protocol/frames';
import type { Route } from './route';
import { type WireKind, WIRES } from './wires';

const LOST = 'The connection was lost.';

/** A page without a screen: the app's own sequence check, book, watchdog and backoff, over Node's sockets. */
export class Watcher {
  state: BookState;
  /** When its book last became live, by `performance.now()`. Undefined while it is not. */
  liveSince?: number;
  /** How often a live book stopped being so. */
  interruptions = 0;
  /** Frames out of sequence. The app would recover from one, but the server must never send one. */
  gaps = 0;
  /** Milliseconds from the publishing of each book update to its arrival. */
  lags: number[] = [];

  private readonly table = new ChannelTable();
  private readonly running = new Subscription();

  constructor(
    readonly route: Route,
    readonly market: string,
    readonly wire: WireKind,
  ) {
    const books = this.follow(`book:${market}`).pipe(mirrorBook());
    this.running.add(books.subscribe((state) => this.show(state)));
    this.running.add(this.connection().subscribe());
  }

  get isLive() {
    return this.liveSince !== undefined;
  }

  followAccount(take: (data) => void) {
    this.running.add(this.follow('account').subscribe((event) => 'data' in event && take(event.data)));
  }

  stop() {
    this.running.unsubscribe();
  }

  private follow(channel) {
    return this.table.follow(channel).pipe(
      tap((event) => {
        if (event.type === 'interrupted' && event.reason !== LOST && !event.problem) this.gaps++;
      }),
    );
  }

  private show(state: BookState) {
    this.state = state;
    const live = statusOf(state).status === 'live';
    if (this.isLive && !live) this.interruptions++;
    this.liveSince = live ? (this.liveSince ?? performance.now()) : undefined;
  }

  /** Like the app's, each attempt asks for `/info` before it opens a stream. */
  private connection() {
    return this.route.request('/info').pipe(
      switchMap(() => this.stream()),
      tap({
        next: (message) => {
          if (message.type === 'update' && message.channel !== 'account')
            this.lags.push(Date.now() - message.time);
          this.table.receive(message);
        },
        error: () => this.table.interrupt(LOST),
      }),
      retryWithBackoff(),
    );
  }

  private stream() {
    return defer(() => {
      const { url, headers } = this.route;
      return this.table.interests.pipe(
        switchMap((wanted) => {
          const channels = wanted.map(({ channel }) => channel).join(',');
          const resume = formatCursor(wanted.flatMap(({ position }) => position ?? []));
          return WIRES[this.wire](url, new URLSearchParams({ channels, resume }), headers).pipe(
            failOnClose(),
          );
        }),
        map((text) => JSON.parse(text)),
        failOnSilence(NEVER),
        tap({ error: () => this.route.leave(url) }),
      );
    });
  }
}
