import type { Clock } from '../../exchange/ports/clock';

/** The device's time, in a worker. */
export function createRealClock(): Clock {
  // Browsers hold a nested `setTimeout(0)` back by 4 ms, and a message to oneself not at all.
  const { port1, port2 } = new MessageChannel();
  const waiting: (() => void)[] = [];
  port1.onmessage = () => waiting.shift()?.();
  return {
    now: () => Date.now(),
    after(ms, task) {
      const timer = setTimeout(task, ms);
      return () => clearTimeout(timer);
    },
    soon(task) {
      waiting.push(task);
      port2.postMessage(null);
    },
  };
}
