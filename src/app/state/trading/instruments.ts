import { computed, inject, type Signal } from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import { distinct, mergeAll, mergeMap } from 'rxjs';
import type { Market } from '../../../protocol/markets';
import { placesOf } from '../../shared/format/format';
import { Markets } from '../market-data/markets';
import { Trading } from './trading';

/** What a table that mixes markets needs to know about each. */
export interface MarketFormat {
  /** Absent for a market that is not known here; its figures are then shown unpadded. */
  readonly market?: Market;
  readonly pricePlaces: number;
  readonly sizePlaces: number;
}

const UNKNOWN: MarketFormat = { pricePlaces: 0, sizePlaces: 0 };

export function injectInstruments(): (marketId: string) => MarketFormat {
  const markets = inject(Markets);
  lookUpMarketsInUse(markets, inject(Trading));
  const byId: Signal<ReadonlyMap<string, MarketFormat>> = computed(
    () => new Map(Array.from(markets.known(), ([id, market]) => [id, formatOf(market)])),
  );
  return (marketId) => byId().get(marketId) ?? UNKNOWN;
}

/** Another tab may trade a venue's market that this one has not opened. Past trades are not worth a venue's time. */
function lookUpMarketsInUse(markets: Markets, trading: Trading): void {
  const unknown = computed(() => {
    if (!markets.all()) return [];
    const positions = trading.account()?.positions.filter(({ size }) => size !== '0') ?? [];
    return [...trading.openOrders(), ...positions]
      .map(({ market }) => market)
      .filter((id) => !markets.known().has(id));
  });
  toObservable(unknown)
    .pipe(
      mergeAll(),
      distinct(),
      mergeMap((id) => markets.market(id)),
      takeUntilDestroyed(),
    )
    .subscribe();
}

function formatOf(market: Market): MarketFormat {
  return { market, pricePlaces: placesOf(market.tickSize), sizePlaces: placesOf(market.lotSize) };
}
