import { InjectionToken } from '@angular/core';
import type { Observable } from 'rxjs';
import {
  formatCursor,
  type ChannelName,
  type ServerMessage,
  type StreamPosition,
} from '../../../protocol/frames';

export type TransportKind = 'ws' | 'sse' | 'worker';

/** A channel that the tab wants. A new object for the same channel means "start it again". */
export interface Interest {
  readonly channel: ChannelName;
  /** The last frame applied, kept current. Without one, the channel starts with a snapshot. */
  readonly position: StreamPosition | undefined;
}

/** One way to carry channels. It neither retries nor checks what it carries: `Connection` does both. */
export interface Transport {
  readonly kind: TransportKind;

  /**
   * Subscribing connects and unsubscribing closes. It ends, either way, when the connection does.
   * @param interests Everything wanted: at once, and again after each change.
   * @param accountId Whose account the tab is showing, if anyone's.
   */
  open(interests: Observable<readonly Interest[]>, accountId?: string): Observable<ServerMessage>;
}

/** How a transport ends when it lets go of a hidden tab's connection. It is opened again on a wake-up. */
export class TransportPaused extends Error {
  constructor() {
    super('The connection was released while this tab was hidden.');
  }
}

/** The backend's transports, in the order in which they stand in for each other. */
export const TRANSPORTS = new InjectionToken<readonly [Transport, ...Transport[]]>('TRANSPORTS');

/** The kind of transport to try first, in place of the one that the server suggests. */
export const PREFERRED_TRANSPORT = new InjectionToken<string | null>('PREFERRED_TRANSPORT', {
  factory: () => null,
});

/** The cursor that resumes these channels, if any of them has a position. */
export function cursorOf(interests: readonly Interest[]): string | undefined {
  return formatCursor(interests.flatMap(({ position }) => position ?? [])) || undefined;
}
