import type { Cancel, Clock } from '../../exchange/ports/clock';

/** Timers are run one by one for this long into a silence, so that a gap of years costs no more than one of a minute. */
const EXACT_SPAN_MS = 60_000;

interface Timer {
  readonly at: number;
  readonly task: () => void;
}

/** A recording's time. It moves only when told to, and never back. */
export class VirtualClock implements Clock {
  /** In the order they are due, and among equals the order they were set. */
  private readonly timers: Timer[] = [];

  constructor(
    private time: number,
    private readonly realClock: Pick<Clock, 'soon'>,
  ) {}

  now(): number {
    return this.time;
  }

  after(ms: number, task: () => void): Cancel {
    const timer = { at: this.time + ms, task };
    this.timers.splice(this.timers.findLastIndex(({ at }) => at <= timer.at) + 1, 0, timer);
    return () => {
      const index = this.timers.indexOf(timer);
      if (index >= 0) this.timers.splice(index, 1);
    };
  }

  soon(task: () => void): void {
    this.realClock.soon(task);
  }

  /** Runs each timer on the way at its own time. */
  advanceTo(time: number): void {
    this.runTimers(Math.min(time, this.time + EXACT_SPAN_MS));
    this.leapTo(time);
  }

  /** Runs the timers on the way late, like a machine waking from sleep, so that a repeating one runs once. */
  leapTo(time: number): void {
    this.time = Math.max(this.time, time);
    this.runTimers(this.time);
  }

  private runTimers(until: number): void {
    for (let timer = this.timers[0]; timer && timer.at <= until; timer = this.timers[0]) {
      this.timers.shift();
      this.time = Math.max(this.time, timer.at);
      timer.task();
    }
  }
}
