import { computed, inject, type Signal } from '@angular/core';
import type { Market } from '../../protocol/markets';
import { Markets } from '../market-data/markets';
import { placesOf } from './format';

/** What a table that mixes markets needs to know about each. */
export interface Instrument {
  /** Absent for a market that the server no longer lists; its figures are then shown unpadded. */
  readonly market?: Market;
  readonly pricePlaces: number;
  readonly sizePlaces: number;
}

const UNLISTED: Instrument = { pricePlaces: 0, sizePlaces: 0 };

export function injectInstruments(): (marketId: string) => Instrument {
  const markets = inject(Markets);
  const byId: Signal<ReadonlyMap<string, Instrument>> = computed(
    () => new Map(markets.all()?.map((market) => [market.id, instrumentOf(market)])),
  );
  return (marketId) => byId().get(marketId) ?? UNLISTED;
}

function instrumentOf(market: Market): Instrument {
  return { market, pricePlaces: placesOf(market.tickSize), sizePlaces: placesOf(market.lotSize) };
}
