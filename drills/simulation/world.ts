import { Subscription, type SchedulerLike } from 'rxjs';
import { Dice } from '../../src/exchange/testing/dice';

/** A tick that a promise asks for comes after every other promise that can settle, without a turn of the event loop. */
const promisesSettled = () => new Promise((resolve) => process.nextTick(resolve));

/** All the time and chance in one run. Nothing else may use either, so a seed always gives the same run. */
export class World extends Dice {
  time = Date.UTC(2030, 0, 1);
  /** Faults strike only while this is set. */
  stormy = true;
  /** When the last effect of a fault is due, such as a delayed message. */
  lastLateArrival = 0;
  readonly counts = new Map<string, number>();
  readonly violations: string[] = [];
  /** Latest first. Tasks that are due together run in the order they were set. */
  private readonly agenda: { at: number; task?: () => void }[] = [];
  private readonly severity = new Map<string, number>();

  constructor(seed: number) {
    super(`drill ${seed}`);
  }

  now(): number {
    return this.time;
  }

  count = (what: string, times = 1): void => void this.counts.set(what, (this.counts.get(what) ?? 0) + times);

  /** Each run has its own mix of faults, because a frequent one can hide what a rare one would show. */
  strikes(fault: string, probability: number): boolean {
    if (!this.stormy) return false;
    if (!this.severity.has(fault)) this.severity.set(fault, this.pick([0, 1, 1, 3]));
    const struck = this.chance(probability * this.severity.get(fault));
    if (struck) this.count(fault);
    return struck;
  }

  expectLateArrival(ms: number): void {
    this.lastLateArrival = Math.max(this.lastLateArrival, this.time + ms);
  }

  after(ms: number, task: () => void): () => void {
    const entry = { at: this.time + Math.ceil(ms), task };
    let index = this.agenda.length;
    while (index > 0 && this.agenda[index - 1].at <= entry.at) index--;
    this.agenda.splice(index, 0, entry);
    return () => void (entry.task = undefined);
  }

  async run(ms: number): Promise<void> {
    const end = this.time + ms;
    await promisesSettled();
    while (this.agenda.at(-1)?.at <= end) {
      const { at, task } = this.agenda.pop();
      if (!task) continue;
      this.time = at;
      task();
      await promisesSettled();
    }
    this.time = end;
  }

  /** For one-shot RxJS timers, on a device whose clock is `skew` ahead. */
  scheduler(skew: number): SchedulerLike {
    return {
      now: () => this.time + skew,
      schedule: (work, delay = 0, state = undefined) => {
        const action = new Subscription(this.after(delay, () => work.call(action, state)));
        return action;
      },
    };
  }
}
