import { DEFAULT_SETTINGS } from '../../exchange/settings/default-settings';
import type { ToWorker } from '../../protocol/worker';
import type { DemoControl } from '../../protocol/worker-demo';
import { createRealClock } from '../host/real-clock';
import { DemoWorker } from './demo-worker';

/** A shared worker's port to one page, or a dedicated worker's own scope. */
interface Port {
  postMessage(message: unknown): void;
  onmessage: ((event: MessageEvent<ToWorker<DemoControl>>) => void) | null;
}

const clock = createRealClock();
let demo: DemoWorker | undefined;

function start(): DemoWorker {
  return new DemoWorker({
    settings: DEFAULT_SETTINGS,
    clock,
    observer: { failed: (activity, error) => console.error(`The demo failed while ${activity}.`, error) },
    // `randomUUID` is missing on plain HTTP.
    runId: crypto.getRandomValues(new BigUint64Array(1)).join(''),
  });
}

function serve(port: Port): void {
  // A shared worker can outlive its run, and a page that comes later takes the account back.
  if (!demo || demo.hasEnded) demo = start();
  const receive = demo.join((message) => port.postMessage(message));
  port.onmessage = ({ data }) => receive(data);
}

if ('SharedWorkerGlobalScope' in globalThis)
  addEventListener('connect', (event) => (event as MessageEvent).ports.forEach(serve));
else serve(self);
