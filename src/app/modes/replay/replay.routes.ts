import { inject } from '@angular/core';
import { Router, type CanDeactivateFn, type Routes } from '@angular/router';
import { Recordings } from '../../shell/recordings/recordings';
import { ReplayPage } from './replay-page';

/** Asks before the replay is left. Panels link to `/trade/<id>`, which for one of its own markets stays in it. */
const guardReplay: CanDeactivateFn<unknown> = (_page, _route, _state, next) => {
  const router = inject(Router);
  const [page, id] = router.parseUrl(next.url).root.children['primary']?.segments ?? [];
  if (page?.path === 'replay') return true;
  const recordings = inject(Recordings);
  const markets = recordings.current()?.summary.markets ?? [];
  const own = page?.path === 'trade' ? markets.find((market) => market.id === id?.path) : undefined;
  // The browser's Back may lead to a server's market of the same name.
  const followedLink = router.currentNavigation()?.trigger === 'imperative';
  return own && followedLink ? router.createUrlTree(['/replay', own.id]) : recordings.mayClose();
};

export const replayRoutes: Routes = [
  { path: ':marketId', component: ReplayPage, canDeactivate: [guardReplay] },
];
