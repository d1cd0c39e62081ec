import { binance, binanceUs } from '../binance/binance';
import { coinbase } from '../coinbase/coinbase';
import type { Venue } from '../decoder';
import { kraken } from '../kraken/kraken';
import { tickbook } from '../tickbook/tickbook';

export const VENUES: readonly Venue[] = [kraken, coinbase, binance, binanceUs, tickbook];

export function findVenue(id: string): Venue | undefined {
  return VENUES.find((venue) => venue.id === id);
}
