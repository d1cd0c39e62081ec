export type Cancel = () => void;

/** All the time the exchange knows. A replay or a simulation supplies its own. */
export interface Clock {
  /** Epoch milliseconds. */
  now(): number;
  /** Runs a task once this clock has moved on by `ms`. */
  after(ms: number, task: () => void): Cancel;
  /** Runs a task after the input already waiting has been handled, even if this clock stands still. */
  soon(task: () => void): void;
}

/** Repeats a task with `ms` between runs, so a slow machine runs it less often and no backlog forms. */
export function every(clock: Clock, ms: number, task: () => void): Cancel {
  let cancel = clock.after(ms, function run(): void {
    cancel = clock.after(ms, run);
    task();
  });
  return () => cancel();
}
