import { inject, type Provider } from '@angular/core';
import { MemoryCommandStore } from '../trading/memory-command-store';
import { COMMAND_STORE } from '../trading/command-store-token';
import { API } from '../transport/api';
import { toSocketRequests } from '../transport/socket-requests';
import { TRANSPORTS, type Transport } from '../transport/transport';
import { WorkerApi } from './worker-api';
import { WORKER_LINK } from './worker-link';

/** The backend for an exchange in a Web Worker. Provide `WORKER_LINK`, and the `CLOCK` it runs on, beside it. */
export function provideWorkerBackend(): Provider[] {
  return [
    { provide: TRANSPORTS, useFactory: () => [workerTransport()] },
    { provide: API, useClass: WorkerApi },
    { provide: COMMAND_STORE, useFactory: () => new MemoryCommandStore() },
  ];
}

function workerTransport(): Transport {
  const link = inject(WORKER_LINK);
  return { kind: 'worker', open: (interests) => link.stream(interests.pipe(toSocketRequests())) };
}
