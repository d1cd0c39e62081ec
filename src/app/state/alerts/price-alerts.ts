import { computed, inject, Injectable, type Signal } from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import { from, map, mergeMap, type Observable } from 'rxjs';
import { Dec } from '../../../domain/decimal';
import type { Market } from '../../../protocol/markets';
import { CLOCK } from '../../backend/transport/clock';
import { formatNumber } from '../../shared/format/format';
import { switchMapOverlapping } from '../../shared/rx/switch-map-overlapping';
import { deskSignal } from '../market-data/desk-signal';
import { Tickers } from '../market-data/tickers';
import { TradeFeed } from '../market-data/trade-feed';
import { Notices } from '../notices/notices';
import { type Alert, isReached, MAX_ALERT_MARKETS, MAX_ALERTS, parseAlerts, sameAlert } from './alert';

/** Says once when a market trades at a price. It reads every trade, so a spike between two paints counts. */
@Injectable()
export class PriceAlerts {
  private readonly tickers = inject(Tickers);
  private readonly trades = inject(TradeFeed);
  private readonly notices = inject(Notices);
  private readonly clock = inject(CLOCK);
  private readonly alerts = deskSignal<readonly Alert[]>('alerts', {
    fallback: [],
    parse: parseAlerts,
  });
  private readonly waiting = computed(() => this.alerts().filter(({ reachedAt }) => reachedAt === undefined));
  private readonly markets = computed(() => new Set(this.waiting().map(({ market }) => market)));

  /** Oldest first. */
  readonly all: Signal<readonly Alert[]> = this.alerts;

  constructor() {
    toObservable(this.markets)
      .pipe(
        switchMapOverlapping((markets) => from(markets).pipe(mergeMap((market) => this.reachedIn(market)))),
        takeUntilDestroyed(),
      )
      .subscribe((alert) => this.ring(alert));
  }

  /** Sets an alert and says so, or says why it cannot. */
  add(market: Market, price: string): void {
    const { last, mark } = this.tickers.byMarket().get(market.id) ?? {};
    const now = last ?? mark;
    const limit = this.limitReachedBy(market);
    if (!now || limit) {
      const reason = limit ?? `${market.symbol} has no price yet to measure from.`;
      this.notices.show({ tone: 'danger', text: `No alert was set. ${reason}` });
      return;
    }

    const level = Dec.parse(price);
    const alert: Alert = {
      market: market.id,
      symbol: market.symbol,
      price: level.toString(),
      direction: level.compare(Dec.parse(now)) >= 0 ? 'up' : 'down',
      since: this.clock.now(),
    };
    this.alerts.update((alerts) => [...alerts.filter((other) => !sameAlert(other, alert)), alert]);
    this.notices.show({
      tone: 'info',
      text: `Alert set: ${alert.symbol} at ${formatNumber(alert.price)}.`,
    });
  }

  remove(alert: Alert): void {
    this.alerts.update((alerts) => alerts.filter((other) => !sameAlert(other, alert)));
  }

  private reachedIn(market: string): Observable<Alert> {
    return this.trades.watch(market).pipe(
      map(({ trades }) =>
        this.waiting().filter((alert) => alert.market === market && isReached(alert, trades)),
      ),
      mergeMap((alerts) => alerts),
    );
  }

  private ring(alert: Alert): void {
    const reachedAt = this.clock.now();
    this.alerts.update((alerts) =>
      alerts.map((other) => (sameAlert(other, alert) ? { ...other, reachedAt } : other)),
    );
    const move = alert.direction === 'up' ? 'rose' : 'fell';
    this.notices.show({
      tone: 'info',
      text: `Price alert: ${alert.symbol} ${move} to ${formatNumber(alert.price)}.`,
    });
  }

  private limitReachedBy({ id }: Market): string | undefined {
    if (this.alerts().length >= MAX_ALERTS) return `You can keep ${MAX_ALERTS} alerts.`;
    const full = !this.markets().has(id) && this.markets().size >= MAX_ALERT_MARKETS;
    return full ? `Alerts can watch ${MAX_ALERT_MARKETS} markets at once.` : undefined;
  }
}
