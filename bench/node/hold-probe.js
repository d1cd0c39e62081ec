// Loaded into a measured server. It tells its parent the longest that the thread was held since it last asked.
import { monitorEventLoopDelay } from 'node:perf_hooks';

const delays = monitorEventLoopDelay({ resolution: 2 });
delays.enable();

process.on('message', (question) => {
  if (question !== 'longestHoldMs') return;
  process.send(delays.max / 1e6);
  delays.reset();
});
