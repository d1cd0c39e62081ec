import type { Type } from '@angular/core';
import type { Route, Routes } from '@angular/router';

/** @param desk The trading page, which takes a `marketId` and finds its backend among `providers`. */
export function routesFor(desk: Type<unknown>, providers: Route['providers']): Routes {
  return [
    { path: 'replay', loadChildren: async () => (await import('./replay/replay.routes')).replayRoutes },
    {
      path: '',
      providers,
      children: [
        { path: '', pathMatch: 'full', component: desk },
        { path: 'trade/:marketId', component: desk },
      ],
    },
    { path: '**', redirectTo: '' },
  ];
}
