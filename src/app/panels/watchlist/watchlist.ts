import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Market } from '../../../protocol/markets';
import { formatAmount, formatNumber, percentChange } from '../../shared/format/format';
import { Panel } from '../../shared/widgets/panel';
import { Placeholder } from '../../shared/widgets/placeholder';
import { daySpan } from '../../state/market-data/day-span';
import { injectIsReplay } from '../../state/market-data/desk-signal';
import { sourceOf } from '../../state/market-data/market-source';
import { Markets } from '../../state/market-data/markets';
import { Tickers } from '../../state/market-data/tickers';
import { MAX_WATCHED, WatchedMarkets } from '../../state/market-data/watched-markets';
import { AlertList } from './alert-list';
import { Sparkline } from './sparkline';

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

  /** Until the server lists its markets, an empty list may only be one that has not arrived. */
  protected readonly loading = computed(() => !this.markets.all() && this.watched.ids().length === 0);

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
        price: last && (market ? formatAmount(last, market.tickSize) : formatNumber(last)),
        change: status === 'live' ? percentChange(open, last) : undefined,
        span: ticker && daySpan(ticker),
        note: status === undefined ? 'Not open' : status === 'live' ? 'No trades' : status,
      };
    }),
  );
}
