import type { Cancel } from '../../exchange/ports/clock';
import type { CheckFailure, FeedInput } from '../../venues/decoder';
import type { FeedEvent } from '../../venues/feed';
import type { RestRequest } from '../../venues/live/protocol';
import { Backoff } from './timings';
import type { VenueContext } from './venue-context';
import { VenueError } from './venue-error';
import type { VenueSocket } from './venue-socket';

/** What a market needs of the connection that it is on, for as long as one socket lasts. */
export interface Link {
  readonly socket: VenueSocket;
  decode(input: FeedInput): void;
  drop(error: VenueError): void;
}

/** One market on a connection. It keeps asking for a snapshot, ever more slowly, until its book is live. */
export class FollowedMarket {
  private readonly backoff: Backoff;
  private link: Link | undefined;
  private live = false;
  private lastReason: string | undefined;
  /** Whether a snapshot is about to be asked for, or is being fetched. */
  private asking = false;
  private cancelTimer: Cancel | undefined;

  constructor(
    private readonly symbol: string,
    private readonly context: VenueContext,
    private readonly listener: (event: FeedEvent) => void,
  ) {
    this.backoff = new Backoff(context.timings, context.clock);
  }

  get isLive(): boolean {
    return this.live;
  }

  /** Subscribes on a socket that has opened. */
  attach(link: Link): void {
    const { protocol, timings } = this.context;
    this.link = link;
    link.socket.change('subscribe', [this.symbol]);
    // A quiet market sends no diff to prompt the fetching of its snapshot.
    if (protocol.remedy(this.symbol).kind === 'fetch') this.after(timings.firstDiffMs, () => this.resync());
    else this.awaitSnapshot(link);
  }

  detach(): void {
    this.link = undefined;
    this.asking = false;
    this.cancelTimer?.();
  }

  deliver(event: FeedEvent): void {
    if (event.kind === 'status') {
      this.explain(event.reason);
      return;
    }
    if (event.kind === 'snapshot') {
      this.live = true;
      this.lastReason = undefined;
      this.asking = false;
      this.cancelTimer?.();
    }
    this.listener(event);
  }

  /** Says that the book is not live, and why, unless that was the last thing said. */
  explain(reason: string): void {
    this.live = false;
    if (reason === this.lastReason) return;
    this.lastReason = reason;
    this.listener({
      kind: 'status',
      symbol: this.symbol,
      time: this.context.clock.now(),
      status: 'stale',
      reason,
    });
  }

  /** Gets a new snapshot, because `check` failed or because the decoder wants one. */
  resync(check?: CheckFailure['check'], notBeforeMs = 0): void {
    const { link } = this;
    if (!link) return;
    const remedy = this.context.protocol.remedy(this.symbol, check);
    if (remedy.kind === 'reconnect') {
      link.drop(new VenueError('check_failed', this.lastReason ?? 'A check failed.'));
      return;
    }
    if (this.asking) return;
    this.asking = true;
    this.after(Math.max(notBeforeMs, this.backoff.next()), () => {
      if (remedy.kind === 'fetch') return void this.fetchSnapshot(link, remedy.request);
      this.asking = false;
      this.awaitSnapshot(link);
      link.socket.send(remedy.messages);
    });
  }

  /** A subscription that was refused or ignored is made again from the start. */
  private awaitSnapshot(link: Link): void {
    const { protocol, timings } = this.context;
    this.after(timings.answerMs, () => {
      this.after(this.backoff.next(), () => {
        link.socket.change('unsubscribe', [this.symbol]);
        if (this.link === link) this.attach(link);
      });
      this.explain(this.lastReason ?? `${protocol.venue.name} has not sent this market's book.`);
    });
  }

  private async fetchSnapshot(link: Link, request: RestRequest): Promise<void> {
    const { rest, clock, timings } = this.context;
    // A snapshot that is joined to no subscription would look live and never change.
    await link.socket.flushed();
    if (this.link !== link) return;
    const outcome = await rest.get(request).catch((error: unknown) => error as VenueError);
    if (this.link !== link) return;
    this.asking = false;
    if (outcome instanceof Error) {
      this.context.report(outcome);
      // A live book that only wanted a wider range stays live, and the decoder says if it is incomplete.
      if (!this.live) this.explain(outcome.message);
      this.resync(undefined, Math.max(outcome.waitMs, timings.retryMs));
      return;
    }
    link.decode({ kind: 'reply', time: clock.now(), ...outcome });
    // It was older than the diffs.
    if (!this.live) this.resync();
  }

  private after(ms: number, task: () => void): void {
    this.cancelTimer?.();
    this.cancelTimer = this.context.clock.after(ms, task);
  }
}
