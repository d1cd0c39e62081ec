import { inject, Injectable, type Signal } from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import { NavigationEnd, Router } from '@angular/router';
import { filter, map, timer } from 'rxjs';
import { type PricePick, PricePicks } from '../../state/actions/price-picks';
import { injectPanelAddress } from './panel-address';
import { isReachable, send, type WindowMessage, windowMessages } from './window-messages';

/** How soon a desk that has reloaded hears from this window again. */
const CALL_MS = 500;
/** Marks a change of market that the desk asked for, and so must not be told of. */
const FOLLOWING = 'following the desk';

/**
 * A panel window's end of the link to its desk, which is `window.opener`. That outlasts a reload of either,
 * and a duplicate of the desk's tab is not it.
 */
@Injectable()
export class PanelWindowLink {
  private readonly desk = window.opener as Window | null;
  private readonly router = inject(Router);
  private readonly picks = inject(PricePicks);
  private readonly address = injectPanelAddress();
  private readonly fromDesk = new WeakSet<PricePick>();
  private readonly calls = timer(0, CALL_MS);
  private readonly messages = windowMessages().pipe(
    filter(({ from }) => from === this.desk),
    map(({ message }) => message),
  );

  readonly hasDesk: Signal<boolean> = toSignal(this.calls.pipe(map(() => isReachable(this.desk))), {
    initialValue: isReachable(this.desk),
  });

  readonly isDeskReplaying: Signal<boolean> = toSignal(
    this.messages.pipe(map(({ type }) => type === 'replay')),
    { initialValue: false },
  );

  constructor() {
    this.calls
      .pipe(takeUntilDestroyed())
      .subscribe((count) => send(this.desk, { type: count === 0 ? 'join' : 'here' }));
    this.messages.pipe(takeUntilDestroyed()).subscribe((message) => this.receive(message));
    this.picks.picked
      .pipe(
        filter((pick) => !this.fromDesk.has(pick)),
        takeUntilDestroyed(),
      )
      .subscribe((pick) => send(this.desk, { type: 'price', pick }));
    this.router.events
      .pipe(
        filter((event) => event instanceof NavigationEnd && !this.address()?.pinned),
        takeUntilDestroyed(),
      )
      .subscribe(() => this.shareMarket());
  }

  async togglePinned(): Promise<void> {
    const queryParams = { pinned: this.address()?.pinned ? undefined : true };
    await this.router.navigate([], {
      queryParams,
      queryParamsHandling: 'merge',
      replaceUrl: true,
      info: FOLLOWING,
    });
    send(this.desk, { type: 'join' });
  }

  private receive(message: WindowMessage): void {
    if (message.type === 'market' && !this.address()?.pinned)
      void this.router.navigate(['/trade', message.id], { replaceUrl: true, info: FOLLOWING });
    else if (message.type === 'price') {
      this.fromDesk.add(message.pick);
      this.picks.pick(message.pick);
    }
  }

  /** A market that is chosen here, as on a watchlist, opens on the desk too. */
  private shareMarket(): void {
    const { extras, finalUrl } = this.router.lastSuccessfulNavigation() ?? {};
    const [page, id] = finalUrl?.root.children['primary']?.segments ?? [];
    if (extras?.info !== FOLLOWING && page?.path === 'trade' && id)
      send(this.desk, { type: 'market', id: id.path });
  }
}
