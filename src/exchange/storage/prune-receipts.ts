import type { Cancel, Clock } from '../ports/clock';
import type { Journal } from '../ports/journal';

/** How long a command's id is remembered. */
export const RECEIPT_LIFETIME_MS = 30 * 86_400_000;
const ROUND_MS = 60_000;
/** Between two steps of a round, for commits to get through. */
const REST_MS = 10;

/** Once a minute, forgets every receipt that is too old, in as many short steps as that takes. It stops at a failure. */
export function pruneReceipts(journal: Journal, clock: Clock, onFailure: (error: unknown) => void): Cancel {
  let stopped = false;
  let cancel = clock.after(ROUND_MS, step);

  function step(before = clock.now() - RECEIPT_LIFETIME_MS): void {
    journal.forgetReceipts(before).then((forgotten) => {
      if (!stopped)
        cancel = forgotten > 0 ? clock.after(REST_MS, () => step(before)) : clock.after(ROUND_MS, step);
    }, onFailure);
  }

  return () => {
    stopped = true;
    cancel();
  };
}
