import type { ToWorker } from '../../protocol/worker';
import type { ReplayControl } from '../../protocol/worker-replay';
import { createRealClock } from '../host/real-clock';
import { ReplayWorker } from './replay-worker';

const worker = new ReplayWorker((message) => postMessage(message), createRealClock(), {
  failed: (activity, error) => console.error(`The replay failed while ${activity}.`, error),
});

addEventListener('message', ({ data }: MessageEvent<ToWorker<ReplayControl>>) => worker.receive(data));
