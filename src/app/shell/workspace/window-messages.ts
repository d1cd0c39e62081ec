import { filter, fromEvent, map, type Observable } from 'rxjs';
import { isRecord } from '../../shared/settings/is-record';
import type { PricePick } from '../../state/actions/price-picks';

/** What a desk and its panels' windows tell each other. */
export type WindowMessage =
  /** From a panel's window: `join` once it has loaded, then `here` all the time, for a desk that reloads. */
  | { readonly type: 'join' | 'here' }
  /** From the desk, the market it is on; to the desk, the market it should open. */
  | { readonly type: 'market'; readonly id: string }
  /** From a desk that plays a recording, in answer to each call. Its next `market` links the window again. */
  | { readonly type: 'replay' }
  | { readonly type: 'price'; readonly pick: PricePick };

export interface Received {
  readonly from: Window;
  readonly message: WindowMessage;
}

/** Whether a window is open, and on this site. */
export function isReachable(other: Window | null): other is Window {
  try {
    return other !== null && !other.closed && other.origin === origin;
  } catch {
    // Another site's origin cannot be read.
    return false;
  }
}

export function send(to: Window | null, message: WindowMessage): void {
  if (isReachable(to)) to.postMessage({ tickbook: message }, origin);
}

export function windowMessages(): Observable<Received> {
  return fromEvent<MessageEvent<unknown>>(window, 'message').pipe(
    filter((event) => event.origin === origin && isRecord(event.data) && isRecord(event.data['tickbook'])),
    map(({ source, data }) => ({
      from: source as Window,
      message: (data as { tickbook: WindowMessage }).tickbook,
    })),
  );
}
