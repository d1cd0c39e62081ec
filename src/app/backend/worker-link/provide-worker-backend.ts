import { inject, type Provider } from '@angular/core';
import { API } from '../transport/api';
import { toSocketRequests } from '../transport/socket-requests';
import { TRANSPORTS, type Transport } from '../transport/transport';
import { WorkerApi } from './worker-api';
import { WORKER_LINK } from './worker-link';

/** The backend for an exchange in a Web Worker. Provide `WORKER_LINK`, `CLOCK` and `COMMAND_STORE` beside it. */
export function provideWorkerBackend(): Provider[] {
  return [
    { provide: TRANSPORTS, useFactory: () => [workerTransport()] },
    { provide: API, useClass: WorkerApi },
  ];
}

function workerTransport(): Transport {
  const link = inject(WORKER_LINK);
  return { kind: 'worker', open: (interests) => link.stream(interests.pipe(toSocketRequests())) };
}
