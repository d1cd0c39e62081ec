/** Lets every promise that can settle do so. */
export const settled = () => new Promise((resolve) => setImmediate(resolve));

/** A clock that moves only when told to. */
export class FakeClock {
  timers = new Set<{ at: number; task: () => void }>();

  constructor(public time = Date.UTC(2030, 0, 1)) {}

  now() {
    return this.time;
  }

  after(ms, task) {
    const timer = { at: this.time + ms, task };
    this.timers.add(timer);
    return () => void this.timers.delete(timer);
  }

  soon(task) {
    setImmediate(task);
  }

  async advance(ms) {
    const end = this.time + ms;
    for (;;) {
      for (let turn = 0; turn < 3; turn++) await settled();
      const [next] = [...this.timers].filter((timer) => timer.at <= end).sort((a, b) => a.at - b.at);
      if (!next) break;
      this.timers.delete(next);
      this.time = Math.max(this.time, next.at);
      next.task();
    }
    this.time = end;
  }
}
