import { computed, DOCUMENT, inject, Injectable, type Signal } from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import {
  concatMap,
  filter,
  from,
  fromEvent,
  map,
  merge,
  mergeMap,
  type Observable,
  of,
  switchMap,
  takeWhile,
  timer,
} from 'rxjs';
import { Dec } from '../../../domain/decimal';
import type { Trade } from '../../../domain/market-data';
import type { Market } from '../../../protocol/markets';
import { formatNumber } from '../../shared/format/format';
import { timeOfDay } from '../../shared/format/time';
import { switchMapOverlapping } from '../../shared/rx/switch-map-overlapping';
import { deskSignal, injectIsReplay } from '../market-data/desk-signal';
import { MarketClocks } from '../market-data/market-clocks';
import { Tickers } from '../market-data/tickers';
import { type TradeBatch, TradeFeed } from '../market-data/trade-feed';
import { Notices } from '../notices/notices';
import {
  type Alert,
  idOf,
  MAX_ALERT_MARKETS,
  MAX_ALERTS,
  parseAlerts,
  rewound,
  sameAlert,
  tradeReaching,
} from './alert';
import { claim, CLAIM_MS } from './claim';

/** The window with the focus gets this start on the others in view. */
const HEAD_START_MS = 200;
/** An alert that rings later than this says when it was reached. */
const LATE_MS = 10_000;

/**
 * Says once when a market trades at a price. It reads every trade, so a spike between two paints counts. Any
 * tab may see the trade, and one that is in view rings; while all are hidden, the alert waits.
 */
@Injectable()
export class PriceAlerts {
  private readonly tickers = inject(Tickers);
  private readonly trades = inject(TradeFeed);
  private readonly notices = inject(Notices);
  private readonly clocks = inject(MarketClocks);
  private readonly document = inject(DOCUMENT);
  private readonly isReplay = injectIsReplay();
  private readonly alerts = deskSignal<readonly Alert[]>('alerts', {
    fallback: [],
    parse: parseAlerts,
  });
  private readonly waiting = computed(() => this.alerts().filter(({ reachedAt }) => reachedAt === undefined));
  private readonly markets = computed(() => new Set(this.waiting().map(({ market }) => market)));
  /** A replay may go back to before an alert was reached. */
  private readonly watched = this.isReplay
    ? computed(() => new Set(this.alerts().map(({ market }) => market)))
    : this.markets;
  private readonly due = computed(() => this.alerts().filter(({ due }) => due));

  /** Oldest first. */
  readonly all: Signal<readonly Alert[]> = this.alerts;

  constructor() {
    toObservable(this.watched)
      .pipe(
        switchMapOverlapping((markets) => from(markets).pipe(mergeMap((market) => this.tradesOf(market)))),
        takeUntilDestroyed(),
      )
      .subscribe(([market, { trades, reset }]) => {
        if (reset && this.isReplay) this.rewind(market, trades);
        this.markReached(market, trades);
      });

    merge(toObservable(this.due), fromEvent(this.document, 'visibilitychange'))
      .pipe(
        switchMap(() => this.chancesToRing()),
        concatMap(() => this.due()),
        concatMap((alert) => this.claimed(alert)),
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
      since: this.clocks.now(market.id),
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

  private tradesOf(market: string): Observable<[market: string, batch: TradeBatch]> {
    return this.trades.watch(market).pipe(map((batch) => [market, batch]));
  }

  /** It goes by the new tape and not by the playhead, which moves while the old tape could still ring. */
  private rewind(market: string, tape: readonly Trade[]): void {
    const time = Math.max(this.clocks.now(market), tape.at(-1)?.time ?? 0);
    for (const alert of this.alerts()) {
      const earlier = alert.market === market ? rewound(alert, time) : alert;
      if (earlier !== alert) this.change(alert, () => earlier);
    }
  }

  private markReached(market: string, trades: readonly Trade[]): void {
    for (const alert of this.waiting()) {
      const trade = alert.market === market ? tradeReaching(alert, trades) : undefined;
      if (!trade) continue;
      this.change(alert, (stored) =>
        stored.reachedAt === undefined ? { ...stored, reachedAt: trade.time, due: true } : stored,
      );
    }
  }

  /** They repeat, in case the tab that claimed an alert has closed without ringing it. */
  private chancesToRing(): Observable<unknown> {
    return timer(this.document.hasFocus() ? 0 : HEAD_START_MS, CLAIM_MS / 2).pipe(
      map(() => this.due().length > 0 && this.document.visibilityState === 'visible'),
      takeWhile((canRing) => canRing),
    );
  }

  private claimed(alert: Alert): Observable<Alert> {
    return (this.isReplay ? of(true) : from(claim(idOf(alert)))).pipe(
      filter((isOurs) => isOurs && this.due().some((other) => idOf(other) === idOf(alert))),
      map(() => alert),
    );
  }

  private ring(alert: Alert): void {
    this.change(alert, (stored) => ({ ...stored, due: undefined }));
    const { symbol, direction, price, reachedAt = 0 } = alert;
    const when = this.clocks.now(alert.market) - reachedAt > LATE_MS ? ` at ${timeOfDay(reachedAt)}` : '';
    this.notices.show({
      tone: 'info',
      text: `Price alert: ${symbol} ${direction === 'up' ? 'rose' : 'fell'} to ${formatNumber(price)}${when}.`,
    });
  }

  private change(alert: Alert, change: (stored: Alert) => Alert): void {
    this.alerts.update((alerts) =>
      alerts.map((other) => (idOf(other) === idOf(alert) ? change(other) : other)),
    );
  }

  private limitReachedBy({ id }: Market): string | undefined {
    if (this.alerts().length >= MAX_ALERTS) return `You can keep ${MAX_ALERTS} alerts.`;
    const full = !this.markets().has(id) && this.markets().size >= MAX_ALERT_MARKETS;
    return full ? `Alerts can watch ${MAX_ALERT_MARKETS} markets at once.` : undefined;
  }
}
