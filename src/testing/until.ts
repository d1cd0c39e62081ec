import { setTimeout as sleep } from 'node:timers/promises';

/** Long enough that only a hang reaches it, however busy the machine. */
export const PATIENCE_MS = 180_000;

/** Waits for a condition. `what` completes "Gave up waiting until …". */
export async function until(what: string, holds: () => unknown, everyMs = 20) {
  const deadline = performance.now() + PATIENCE_MS;
  while (!(await holds())) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting until ${what}.`);
    await sleep(everyMs);
  }
}
