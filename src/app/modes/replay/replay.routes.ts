import { inject } from '@angular/core';
import { Router, type CanDeactivateFn, type Routes } from '@angular/router';
import { Recordings } from '../../shell/recordings/recordings';
import { ReplayPage } from './replay-page';

/** Panels link to `/trade/<id>`. For one of the recording's own markets, that must not leave the replay. */
const keepOwnMarkets: CanDeactivateFn<unknown> = (_page, _route, _state, next) => {
  const router = inject(Router);
  const [page, id] = router.parseUrl(next.url).root.children['primary']?.segments ?? [];
  const markets = inject(Recordings).current()?.summary.markets ?? [];
  const own = page?.path === 'trade' ? markets.find((market) => market.id === id?.path) : undefined;
  // The browser's Back may lead to a server's market of the same name.
  const followedLink = router.currentNavigation()?.trigger === 'imperative';
  return own && followedLink ? router.createUrlTree(['/replay', own.id]) : true;
};

export const replayRoutes: Routes = [
  { path: ':marketId', component: ReplayPage, canDeactivate: [keepOwnMarkets] },
];
