import type { ApplicationConfig } from '@angular/core';
import { withHashLocation } from '@angular/router';
import { COMMAND_STORE } from '../../backend/command-store/command-store-token';
import { IndexedDbCommandStore } from '../../backend/command-store/indexed-db-command-store';
import { CLOCK, ServerClock } from '../../backend/transport/clock';
import { provideWorkerBackend } from '../../backend/worker-link/provide-worker-backend';
import { WORKER_LINK } from '../../backend/worker-link/worker-link';
import { provideDesk } from '../../state/provide-desk';
import { configureApp } from '../app.config';
import { routesFor } from '../app.routes';
import { DemoLink } from './demo-link';
import { DemoPage } from './demo-page';

const routes = routesFor(DemoPage, [
  provideDesk(),
  provideWorkerBackend(),
  DemoLink,
  { provide: WORKER_LINK, useExisting: DemoLink },
  { provide: CLOCK, useFactory: () => new ServerClock() },
  { provide: COMMAND_STORE, useFactory: () => new IndexedDbCommandStore() },
]);

/** The app with no server. Routes go after the `#`, so a static host only ever sees the folder's own address. */
export const demoConfig: ApplicationConfig = configureApp(routes, withHashLocation());
