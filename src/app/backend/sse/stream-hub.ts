import { auditTime, catchError, EMPTY, ignoreElements, Subject, switchMap, tap, type Observable } from 'rxjs';
import { formatCursor, type ServerMessage, type StreamPosition } from '../../../protocol/frames';
import { failOnClose } from '../transport/operators';
import { HubClient } from './hub-client';
import type { FromHub, ToHub } from './hub-messages';

/** Up to this many tabs stream for themselves. One more, and they all share. */
const MAX_DIRECT_TABS = 2;

/** Tabs that open or reconnect together should reopen the stream once. */
export const GATHER_MS = 20;

export interface TabPort {
  postMessage(message: FromHub): void;
}

type OpenStream = (channels: readonly string[], resume: string | undefined) => Observable<ServerMessage>;

/**
 * Carries the channels of many tabs on one event stream. It holds no data and never retries: a tab that
 * subscribes gets its snapshot from the server, and each tab's own `Connection` repairs and reconnects.
 */
export class StreamHub {
  /** A client is kept until its tab leaves, since a frozen tab may still be holding a stream of its own. */
  private readonly clients = new Map<TabPort, HubClient>();
  /** The channels on the stream. One without a position is waiting for a snapshot. */
  private readonly positions = new Map<string, StreamPosition | undefined>();
  private readonly changes = new Subject<void>();

  /** The hub works while this is subscribed to. */
  readonly running: Observable<never> = this.changes.pipe(
    auditTime(GATHER_MS),
    switchMap(() => this.carry()),
    ignoreElements(),
  );

  constructor(private readonly open: OpenStream) {}

  receive(port: TabPort, message: ToHub): void {
    const client = this.clients.get(port);
    if (message.op === 'join') this.admit(port, message.accountId);
    else if (message.op === 'ack') client?.acknowledge();
    else if (message.op === 'leave') this.clients.delete(port);
    else if (message.op === 'subscribe' && client?.isSharing) this.start(client, message.channels);
    else if (message.op === 'unsubscribe') for (const channel of message.channels) client?.unfollow(channel);
    if (message.op !== 'ack') this.dropUnwanted();
  }

  private admit(port: TabPort, accountId: string | undefined): void {
    const newcomer = new HubClient(accountId, (message) => port.postMessage(message));
    this.clients.set(port, newcomer);
    if (this.clients.size <= MAX_DIRECT_TABS) newcomer.assign('direct');
    else for (const client of this.clients.values()) client.assign('shared');
  }

  private start(client: HubClient, channels: readonly string[]): void {
    for (const channel of channels) {
      client.follow(channel);
      this.positions.set(channel, undefined);
    }
    this.changes.next();
  }

  private dropUnwanted(): void {
    const wanted = new Set([...this.clients.values()].flatMap((client) => client.channels));
    const unwanted = [...this.positions.keys()].filter((channel) => !wanted.has(channel));
    for (const channel of unwanted) this.positions.delete(channel);
    if (unwanted.length > 0) this.changes.next();
  }

  private carry(): Observable<ServerMessage> {
    if (this.positions.size === 0) return EMPTY;
    const cursor = formatCursor([...this.positions.values()].flatMap((position) => position ?? []));
    return this.open([...this.positions.keys()], cursor || undefined).pipe(
      failOnClose(),
      tap({ next: (message) => this.broadcast(message), error: () => this.endSharing() }),
      // The tabs have been told, and it is they who try again.
      catchError(() => EMPTY),
    );
  }

  private broadcast(message: ServerMessage): void {
    if ('seq' in message) {
      const { channel, type, epoch, seq } = message;
      // An update must not cancel a request for a snapshot.
      const counts = type === 'snapshot' ? this.positions.has(channel) : this.positions.get(channel);
      if (counts) this.positions.set(channel, { epoch, seq });
    }
    for (const client of this.clients.values()) client.offer(message);
    // A tab that was cut off may never say that it has left.
    if (message.type === 'heartbeat') this.dropUnwanted();
  }

  private endSharing(): void {
    for (const client of this.clients.values()) if (client.isSharing) client.end();
    this.positions.clear();
  }
}
