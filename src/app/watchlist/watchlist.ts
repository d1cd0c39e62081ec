import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Market } from '../../protocol/markets';
import { AlertList } from '../alerts/alert-list';
import { Markets } from '../market-data/markets';
import { Tickers } from '../market-data/tickers';
import { injectIsReplay } from '../settings/desk-signal';
import { formatAmount, groupThousands, percentChange } from '../ui/format';
import { sourceOf } from '../ui/market-source';
import { Panel } from '../ui/panel';
import { Placeholder } from '../ui/placeholder';
import { Sparkline } from './sparkline';
import { MAX_WATCHED, WatchedMarkets } from './watched-markets';

/** Chosen markets at a glance, and price alerts. It reads only tickers, so it never starts a venue's feed. */
@Component({
  selector: 'tb-watchlist',
  imports: [AlertList, Panel, Placeholder, RouterLink, Sparkline],
  templateUrl: './watchlist.html',
  styleUrl: './watchlist.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Watchlist {
  readonly market = input.required<Market>();

  private readonly markets = inject(Markets);
  private readonly tickers = inject(Tickers);

  protected readonly watched = inject(WatchedMarkets);
  protected readonly page = injectIsReplay() ? '/replay' : '/trade';
  protected readonly maxWatched = MAX_WATCHED;

  protected readonly rows = computed(() =>
    this.watched.ids().map((id) => {
      const market = this.markets.known().get(id);
      const ticker = this.tickers.byMarket().get(id);
      const { last = null, open = null, status } = ticker ?? {};
      return {
        id,
        market,
        symbol: market?.symbol ?? id.slice(id.indexOf(':') + 1),
        source: sourceOf(market ?? { id, kind: 'live' }),
        last,
        price: last && (market ? formatAmount(last, market.tickSize) : groupThousands(last)),
        change: status === 'live' ? percentChange(open, last) : undefined,
        note: status === undefined ? 'Not open' : status === 'live' ? 'No trades' : status,
      };
    }),
  );
}
