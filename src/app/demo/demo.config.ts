import type { ApplicationConfig } from '@angular/core';
import { withHashLocation } from '@angular/router';
import { configureApp } from '../app.config';
import { routesFor } from '../app.routes';
import { provideDesk } from '../provide-desk';
import { COMMAND_STORE } from '../trading/command-store-token';
import { IndexedDbCommandStore } from '../trading/indexed-db-command-store';
import { CLOCK, ServerClock } from '../transport/clock';
import { provideWorkerBackend } from '../worker-backend/provide-worker-backend';
import { WORKER_LINK } from '../worker-backend/worker-link';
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
