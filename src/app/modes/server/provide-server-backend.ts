import { inject, type Provider } from '@angular/core';
import { COMMAND_STORE } from '../../backend/command-store/command-store-token';
import { IndexedDbCommandStore } from '../../backend/command-store/indexed-db-command-store';
import { Faults } from '../../backend/faults/faults';
import { SharedSseTransport } from '../../backend/sse/shared-sse-transport';
import { SseTransport } from '../../backend/sse/sse-transport';
import { API } from '../../backend/transport/api';
import { CLOCK, ServerClock } from '../../backend/transport/clock';
import { HttpApi } from '../../backend/transport/http-api';
import { PREFERRED_TRANSPORT, TRANSPORTS } from '../../backend/transport/transport';
import { WebSocketTransport } from '../../backend/web-socket/web-socket-transport';

/** The backend for the server that the page came from. */
export function provideServerBackend(): Provider[] {
  return [
    WebSocketTransport,
    SseTransport,
    SharedSseTransport,
    HttpApi,
    Faults,
    {
      provide: TRANSPORTS,
      useFactory: () =>
        [inject(WebSocketTransport), inject(SharedSseTransport)].map((transport) =>
          inject(Faults).wrapTransport(transport),
        ),
    },
    // Read now, because a redirect may drop the query before anything connects.
    { provide: PREFERRED_TRANSPORT, useValue: new URLSearchParams(location.search).get('transport') },
    { provide: API, useFactory: () => inject(Faults).wrapApi(inject(HttpApi)) },
    { provide: CLOCK, useFactory: () => new ServerClock() },
    { provide: COMMAND_STORE, useFactory: () => new IndexedDbCommandStore() },
  ];
}
