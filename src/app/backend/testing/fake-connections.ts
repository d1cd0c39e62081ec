import { Subject } from 'rxjs';
import { heartbeat } from '../../testing/fake-backend';

/** What the other end does: it opens, starts closing, closes, fails, or sends a heartbeat. */
export const SERVER = {
  O: { type: 'open', readyState: 1 },
  C: { readyState: 2 },
  X: { type: 'close', readyState: 3 },
  E: { type: 'error' },
  h: { type: 'message', data: JSON.stringify(heartbeat) },
};

/**
 * Replaces `WebSocket` or `EventSource`. Each new one plays the next script, a diagram over `SERVER`.
 * @returns What the page does with them: `{ connect: url }`, `{ send: message }` and `{ close: url }`.
 */
export function fakeConnections(className, ...scripts) {
  const calls = new Subject();
  spyOn(window, className).and.callFake(function (address) {
    const url = decodeURIComponent(String(address));
    const connection = Object.assign(new EventTarget(), {
      CONNECTING: 0,
      OPEN: 1,
      readyState: 0,
      send: (text) => calls.next({ send: JSON.parse(text) }),
      close: () => calls.next({ close: url }),
    });
    calls.next({ connect: url });
    scripts.shift()?.subscribe(({ type, data, readyState = connection.readyState }) => {
      connection.readyState = readyState;
      if (type) connection.dispatchEvent(new MessageEvent(type, { data }));
    });
    return connection;
  });
  return calls;
}
