import { canonical } from '../../domain/decimal';
import type { Market } from '../../protocol/markets';
import type { Instrument } from '../../venues/feed';
import type { ExchangeSettings, LocalMarketSettings } from '../settings/settings';

export function marketIdOf(prefix: string, { base, quote }: Pick<Instrument, 'base' | 'quote'>): string {
  return `${prefix}:${base}-${quote}`;
}

/** A market as clients see it. `prefix` is `sim`, `replay` or a venue's id. */
export function describeMarket(
  prefix: string,
  source: Instrument & Partial<LocalMarketSettings>,
  settings: ExchangeSettings,
): Market {
  const { base, quote } = source;
  return {
    id: marketIdOf(prefix, source),
    kind: prefix === 'sim' || prefix === 'replay' ? prefix : 'live',
    symbol: `${base}-${quote}`,
    base,
    quote,
    tickSize: canonical(source.tickSize),
    lotSize: canonical(source.lotSize),
    makerFeeBps: canonical(source.makerFeeBps ?? settings.fees.makerBps),
    takerFeeBps: canonical(source.takerFeeBps ?? settings.fees.takerBps),
    priceBandBps: settings.priceBandBps,
  };
}
