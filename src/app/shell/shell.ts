import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import { of, startWith, switchMap } from 'rxjs';
import { Connection } from '../backend/transport/connection';
import { ExactTip } from '../shared/widgets/exact-tip';
import { Placeholder } from '../shared/widgets/placeholder';
import { PriceAlerts } from '../state/alerts/price-alerts';
import { injectIsReplay } from '../state/market-data/desk-signal';
import { Markets } from '../state/market-data/markets';
import { AccountMenu } from './account/account-menu';
import { ConfirmationDialog } from './dialogs/confirmation-dialog';
import { Tour } from './help/tour';
import { Hotkeys } from './hotkeys/hotkeys';
import { MarketCaveats } from './market-caveats';
import { NoticeStack } from './notice-stack';
import { OpenRecordingButton } from './recordings/open-recording-button';
import { DefaultMarketLink } from './search/default-market-link';
import { reopenLastMarket } from './search/last-market';
import { MarketOpening } from './search/market-opening';
import { MarketSearch } from './search/market-search';
import { ConnectionBadge } from './top-bar/connection-badge';
import { DeskMenus } from './top-bar/desk-menus';
import { MarketSummary } from './top-bar/market-summary';
import { showPriceInTitle } from './top-bar/tab-title';
import { ReloadOffer } from './upgrade/reload-offer';
import { DeskLink } from './workspace/desk-link';
import { Layouts } from './workspace/layouts';
import { injectPanelAddress } from './workspace/panel-address';
import { PanelWindow } from './workspace/panel-window';
import { StartUp } from './workspace/start-up';
import { Workspace } from './workspace/workspace';

/** The page: the top bar, any content given to it, and the workspace of the market that the address names. */
@Component({
  selector: 'tb-shell',
  imports: [
    AccountMenu,
    ConfirmationDialog,
    ConnectionBadge,
    DefaultMarketLink,
    DeskLink,
    DeskMenus,
    ExactTip,
    Hotkeys,
    MarketCaveats,
    MarketOpening,
    MarketSearch,
    MarketSummary,
    NoticeStack,
    OpenRecordingButton,
    PanelWindow,
    Placeholder,
    ReloadOffer,
    Tour,
    Workspace,
  ],
  providers: [Layouts],
  templateUrl: './shell.html',
  styleUrl: './shell.css',
  host: { '(window:message)': 'isCalled.set(true)' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Shell {
  /** From the route. Absent at `/`, which leads to the last market or the default. */
  readonly marketId = input<string>();

  private readonly router = inject(Router);
  private readonly markets = inject(Markets);
  private readonly connection = inject(Connection);

  /** Undefined while it is looked up; null if the server has no such market. */
  protected readonly market = toSignal(
    toObservable(this.marketId).pipe(
      switchMap((id) =>
        id === undefined ? of(undefined) : this.markets.market(id).pipe(startWith(undefined)),
      ),
    ),
  );
  protected readonly absence = computed(() => this.markets.absences().get(this.marketId() ?? ''));
  protected readonly unreachable = computed(() => this.connection.state().phase === 'reconnecting');
  protected readonly startUp = inject(StartUp);
  protected readonly isReplay = injectIsReplay();
  protected readonly panelAddress = injectPanelAddress();
  /** Whether another window has sent a message, as a panel's own window keeps doing. */
  protected readonly isCalled = signal(false);

  constructor() {
    // Alerts must ring whichever panels are open.
    inject(PriceAlerts);

    const deskMarket = computed(() => (this.panelAddress() ? undefined : this.market()));
    reopenLastMarket(this.marketId, deskMarket);
    showPriceInTitle(this.market);
  }

  protected goTo(marketId: string): void {
    void this.router.navigate(['/trade', marketId]);
  }
}
