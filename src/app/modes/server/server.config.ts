import type { ApplicationConfig } from '@angular/core';
import { Shell } from '../../shell/shell';
import { provideDesk } from '../../state/provide-desk';
import { provideTelemetry } from '../../state/telemetry/telemetry';
import { configureApp } from '../app.config';
import { routesFor } from '../app.routes';
import { provideServerBackend } from './provide-server-backend';

const routes = routesFor(Shell, [provideServerBackend(), provideDesk(), provideTelemetry()]);

/** The app on the server that its page came from. */
export const serverConfig: ApplicationConfig = configureApp(routes);
