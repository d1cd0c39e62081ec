import { createRealClock } from '../../worker/host/real-clock';

/** The exchange's clock in a spec. It runs as the device's does, and can skip a wait. */
export class SkippingClock {
  private readonly real = createRealClock();
  private readonly timers = new Set<{ start; stop }>();
  private skipped = 0;

  now() {
    return this.real.now() + this.skipped;
  }

  soon(task) {
    this.real.soon(task);
  }

  after(ms, task) {
    const due = this.now() + ms;
    const cancel = () => {
      timer.stop();
      this.timers.delete(timer);
    };
    const ring = () => {
      cancel();
      task();
    };
    const timer = { start: () => (timer.stop = this.real.after(due - this.now(), ring)), stop: undefined };
    this.timers.add(timer);
    timer.start();
    return cancel;
  }

  /** Moves the time on. What falls due meanwhile runs next. */
  skip(ms) {
    this.skipped += ms;
    for (const timer of this.timers) {
      timer.stop();
      timer.start();
    }
  }
}
