import type { Routes } from '@angular/router';
import { provideDesk, provideServerBackend } from './provide-desk';
import { Shell } from './shell/shell';
import { provideTelemetry } from './telemetry/telemetry';

export const routes: Routes = [
  { path: 'replay', loadChildren: async () => (await import('./replay/replay.routes')).replayRoutes },
  {
    path: '',
    providers: [provideServerBackend(), provideDesk(), provideTelemetry()],
    children: [
      { path: '', pathMatch: 'full', component: Shell },
      { path: 'trade/:marketId', component: Shell },
    ],
  },
  { path: '**', redirectTo: '' },
];
