import type { Clock } from '../../exchange/ports/clock';

export const nodeClock: Clock = {
  now: () => Date.now(),
  after(ms, task) {
    const timer = setTimeout(task, ms);
    return () => clearTimeout(timer);
  },
  // After the poll phase, so that every command that has already arrived shares one commit.
  soon: (task) => void setImmediate(task),
};
