import type { ServerMessage } from '../../../protocol/frames';
import type { SocketRequest } from '../../../protocol/socket-requests';

/**
 * Tabs meet in a worker only if its name and address match. A build puts the code's hash in the address,
 * so no tab meets another release's worker. The number here does the same where files are not hashed.
 */
export const HUB_NAME = 'tickbook-stream-1';

/** A tab acknowledges the server's messages in runs of this many. */
export const ACK_EVERY = 64;

export type ToHub =
  | { readonly op: 'join'; readonly accountId: string | undefined }
  | { readonly op: 'ack' | 'leave' }
  | SocketRequest;

/** Whether a tab opens a stream of its own, or takes its channels from the hub's. */
export type Route = 'direct' | 'shared';

export type FromHub =
  { readonly type: 'route'; readonly route: Route } | { readonly type: 'ended' } | ServerMessage;
