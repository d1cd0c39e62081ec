import { Location } from '@angular/common';
import { inject } from '@angular/core';
import { Router } from '@angular/router';
import type { PanelView } from './layout';
import type { PanelAddress } from './panel-address';
import { saveWindowSettings } from './panel-window-settings';

/** Panels that are lists of prices, or a form, and so want a tall window. */
const TALL_KINDS = ['book', 'ladder', 'trades', 'ticket', 'watchlist'];

/** Gives a function that opens a panel in its own window, and returns false if the browser blocks that. */
export function injectPanelOpener(): (panel: PanelView, marketId: string) => boolean {
  const router = inject(Router);
  const appLocation = inject(Location);

  return ({ kind, pin, settings = {} }, marketId) => {
    const queryParams: PanelAddress = { panel: kind, pinned: pin ? true : undefined };
    const route = router.createUrlTree(['/trade', pin ?? marketId], {
      queryParams,
      queryParamsHandling: 'merge',
    });
    const url = new URL(appLocation.prepareExternalUrl(router.serializeUrl(route)), location.href);
    saveWindowSettings(kind, settings);
    const size = TALL_KINDS.includes(kind) ? 'width=440,height=800' : 'width=960,height=600';
    return window.open(url, '_blank', `popup,${size}`) !== null;
  };
}
