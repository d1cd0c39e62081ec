import { DestroyRef, effect, inject, type Signal } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { Title } from '@angular/platform-browser';
import { map, of, startWith, switchMap } from 'rxjs';
import type { Market, Ticker } from '../../../protocol/markets';
import { formatAmount } from '../../shared/format/format';
import { throttlePaint } from '../../state/market-data/paint';
import { Tickers } from '../../state/market-data/tickers';

const PRODUCT = 'Tickbook';
/** A browser runs a hidden tab's timers no more often than this. */
const TITLE_INTERVAL_MS = 1000;

/** Keeps a market and its price in the tab's title, for as long as the caller lives. */
export function showPriceInTitle(market: Signal<Market | null | undefined>): void {
  const title = inject(Title);
  const tickers = inject(Tickers);
  const shown = toSignal(
    toObservable(market).pipe(
      switchMap((current) =>
        current
          ? tickers.watch(current.id).pipe(
              startWith(undefined),
              throttlePaint(of(TITLE_INTERVAL_MS), (before, after) => before?.status === after?.status),
              map((ticker) => ({ market: current, ticker })),
            )
          : of(undefined),
      ),
    ),
  );
  effect(() => {
    const now = shown();
    title.setTitle(now ? `${describe(now.market, now.ticker)} · ${PRODUCT}` : PRODUCT);
  });
  inject(DestroyRef).onDestroy(() => title.setTitle(PRODUCT));
}

/** A price that is out of date is left out, since a narrow tab would cut off any warning after it. */
function describe({ symbol, kind, tickSize }: Market, ticker: Ticker | undefined): string {
  if (ticker?.status === 'stale' || ticker?.status === 'ended') return `${symbol} (${ticker.status})`;
  const price = ticker?.status === 'live' ? (ticker.last ?? ticker.mark) : null;
  const name = kind === 'replay' ? `${symbol} (replay)` : symbol;
  return price === null ? name : `${name} ${formatAmount(price, tickSize)}`;
}
