import type { AccountData } from './account';
import type { CommandReply } from './commands';
import type { BookData, TickersData, TradesData } from './markets';
import type { Problem } from './problem';

export const API_PREFIX = '/api/v1';

/** A request that names an account in this header is refused if its credentials belong to another. */
export const ACCOUNT_HEADER = 'tickbook-account';

/** The server sends a heartbeat on every stream this often. */
export const HEARTBEAT_MS = 1000;

export type ChannelName = `book:${string}` | `trades:${string}` | 'tickers' | 'account';

export type DataOf<Name extends ChannelName> = Name extends `book:${string}`
  ? BookData
  : Name extends `trades:${string}`
    ? TradesData
    : Name extends 'tickers'
      ? TickersData
      : AccountData;

/** A place in a channel. The epoch is new whenever the server starts the channel afresh. */
export interface StreamPosition {
  readonly epoch: string;
  readonly seq: number;
}

/**
 * A snapshot replaces everything and may come at any time. An update applies only where its `prevSeq`
 * is the last `seq` seen in the same epoch; it may span several numbers when updates were merged.
 */
export interface Frame<Data = DataOf<ChannelName>> extends StreamPosition {
  readonly channel: ChannelName;
  readonly type: 'snapshot' | 'update';
  /** Null in a snapshot. */
  readonly prevSeq: number | null;
  /** When the server published it, in epoch milliseconds. */
  readonly time: number;
  /** On a snapshot sent in place of updates that the server no longer has. */
  readonly gap?: true;
  /** Only from a worker, on the snapshot after a seek: time has jumped, so drop what came before. */
  readonly jump?: true;
  readonly data: Data;
}

interface Heartbeat {
  readonly type: 'heartbeat';
  readonly time: number;
}

/** Follows any updates that a resumed channel had missed: the channel is now current. */
interface Resumed {
  readonly type: 'resumed';
  readonly channel: ChannelName;
}

/** A refused subscription, which is not in force, or a message that could not be read. */
interface StreamError {
  readonly type: 'error';
  readonly channel?: string;
  readonly problem: Problem;
}

/** The answer to a command sent on the socket: the HTTP reply's body and status. */
type SocketReply = { readonly type: 'reply'; readonly id: string; readonly status: number } & (
  CommandReply | { readonly problem: Problem }
);

export type ServerMessage = Frame | Heartbeat | Resumed | StreamError | SocketReply;

/** Writes positions as the cursor that `Last-Event-ID`, `?resume=` and the socket's `resume` take. */
export function formatCursor(positions: Iterable<StreamPosition>): string {
  return Array.from(positions, ({ epoch, seq }) => `${epoch}.${seq}`).join(',');
}

/** Reads a cursor as the last `seq` per epoch. An unreadable part only costs its channel a snapshot. */
export function parseCursor(cursor = ''): Map<string, number> {
  const positions = new Map<string, number>();
  for (const part of cursor.split(',')) {
    const [, epoch, seq] = /^([\w-]{1,40})\.(\d{1,15})$/.exec(part) ?? [];
    if (epoch !== undefined) positions.set(epoch, Number(seq));
  }
  return positions;
}
