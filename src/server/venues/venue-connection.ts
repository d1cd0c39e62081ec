import type { Cancel } from '../../exchange/ports/clock';
import type { Decoder, FeedInput } from '../../venues/decoder';
import type { FeedEvent, Instrument } from '../../venues/feed';
import type { ConnectionNotice } from '../../venues/live/protocol';
import { FollowedMarket, type Link } from './followed-market';
import { describeRoute } from './proxy-settings';
import { Backoff } from './timings';
import type { VenueContext } from './venue-context';
import { VenueError } from './venue-error';
import { VenueSocket } from './venue-socket';

/**
 * A set of markets, kept subscribed on one socket after another until it is closed. The decoder outlives the
 * sockets, and with it the resync counts and the memory of which trades have been delivered.
 */
export class VenueConnection {
  private readonly markets = new Map<string, FollowedMarket>();
  private readonly decoder: Decoder;
  private readonly backoff: Backoff;
  private socket: VenueSocket | undefined;
  /** Present while the socket is open. */
  private link: Link | undefined;
  /** Why there is no socket, if there has been trouble. */
  private trouble: string | undefined;
  private cancelConnect: Cancel | undefined;
  private closed = false;

  /** `tap` sees exactly what the decoder does, so a recording of it replays to the same result. */
  constructor(
    private readonly context: VenueContext,
    private readonly tap?: (input: FeedInput) => void,
  ) {
    const { protocol, timings, clock } = context;
    this.decoder = protocol.venue.createDecoder(protocol.decoderOptions);
    this.backoff = new Backoff(timings, clock);
    this.connectAfter(0);
  }

  get isEmpty(): boolean {
    return this.markets.size === 0;
  }

  /** A symbol is on a connection only once, since whoever follows it needs a snapshot of their own. */
  hasRoomFor(symbol: string): boolean {
    return !this.markets.has(symbol) && this.markets.size < this.context.protocol.limits.marketsPerConnection;
  }

  add(instrument: Instrument, listener: (event: FeedEvent) => void): void {
    const { symbol } = instrument;
    const market = new FollowedMarket(symbol, this.context, listener);
    this.markets.set(symbol, market);
    this.decoder.track(instrument);
    this.context.clock.soon(() => {
      if (this.trouble !== undefined && this.markets.get(symbol) === market) market.explain(this.trouble);
    });
    if (this.link) market.attach(this.link);
  }

  remove(symbol: string): void {
    this.markets.get(symbol)?.detach();
    this.markets.delete(symbol);
    this.decoder.untrack(symbol);
    this.link?.socket.change('unsubscribe', [symbol]);
  }

  close(): void {
    this.closed = true;
    this.cancelConnect?.();
    this.closeSocket();
    this.markets.clear();
  }

  private connectAfter(ms: number): void {
    const { clock, connects } = this.context;
    this.cancelConnect = clock.after(ms, () => {
      const { hold } = connects;
      const wait = hold?.waitMs ?? connects.waitFor();
      if (wait === 0) {
        this.connect();
        return;
      }
      this.connectAfter(wait);
      if (hold) this.explain(hold.message);
    });
  }

  private connect(): void {
    const { clock, connects, protocol, log, dialler } = this.context;
    connects.reserve();
    const socket = new VenueSocket(this.context, {
      opened: () => {
        log.info(
          { route: describeRoute(dialler.routeTo(protocol.socketUrl)) },
          `Connected to ${protocol.venue.name}`,
        );
        const link: Link = {
          socket,
          decode: (input) => this.decode(input),
          drop: (error) => this.drop(error),
        };
        this.link = link;
        this.trouble = undefined;
        for (const market of this.markets.values()) market.attach(link);
      },
      frame: (text) => {
        this.decode({ kind: 'frame', time: clock.now(), text });
        const notice = protocol.readNotice(text);
        if (notice) this.heed(notice);
      },
      lost: (error) => this.drop(error),
    });
    this.socket = socket;
  }

  private decode(input: FeedInput): void {
    try {
      this.tap?.(input);
      const { events, failures, snapshotDue } = this.decoder.decode(input);
      for (const event of events) this.markets.get(event.symbol)?.deliver(event);
      for (const { symbol, check, reason } of failures) {
        this.context.log.warn({ symbol, check }, reason);
        this.context.report(new VenueError('check_failed', reason));
        this.markets.get(symbol)?.resync(check);
      }
      if (snapshotDue !== undefined) this.markets.get(snapshotDue)?.resync();
    } catch (error) {
      // A change may have been half delivered, and only new snapshots put that right.
      this.context.log.error({ err: error }, "Handling a venue's frame failed");
      this.drop(
        new VenueError(
          'internal',
          'The server failed to handle a frame from the venue. Its log has the cause.',
        ),
      );
    }
  }

  private heed(notice: ConnectionNotice): void {
    if (notice.kind === 'restart') {
      this.drop(new VenueError(notice.cause, notice.reason, notice.waitMs));
      return;
    }
    this.context.log.warn({ symbol: notice.symbol }, notice.reason);
    this.context.report(new VenueError('request_refused', notice.reason));
    for (const [symbol, market] of this.markets) {
      if (!market.isLive && symbol === (notice.symbol ?? symbol)) market.explain(notice.reason);
    }
  }

  /** Gives up the socket, says why, and arranges the next. */
  private drop(error: VenueError): void {
    if (!this.socket) return;
    const { clock, connects, log } = this.context;
    const wasOpen = this.link !== undefined;
    this.closeSocket();
    if (wasOpen) {
      const input = { kind: 'reconnect', time: clock.now() } as const;
      this.tap?.(input);
      // Its events would only say that the connection was lost, where `error` says how.
      this.decoder.decode(input);
    }
    if (this.closed) return;
    if (error.message !== this.trouble) log.warn(error.message);
    this.context.report(error);
    connects.holdFor(error);
    this.connectAfter(Math.max(error.waitMs, this.backoff.next()));
    this.explain(error.message);
  }

  private closeSocket(): void {
    this.socket?.close();
    this.socket = this.link = undefined;
    for (const market of this.markets.values()) market.detach();
  }

  private explain(reason: string): void {
    this.trouble = reason;
    for (const market of this.markets.values()) market.explain(reason);
  }
}
