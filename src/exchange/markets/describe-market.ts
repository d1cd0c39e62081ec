import { canonical } from '../../domain/decimal';
import { type Pair, pairName } from '../../domain/market-names';
import type { Market } from '../../protocol/markets';
import type { Instrument } from '../../venues/feed';
import type { ExchangeSettings, LocalMarketSettings } from '../settings/settings';

export function marketIdOf(prefix: string, pair: Pair): string {
  return `${prefix}:${pairName(pair)}`;
}

/** A market as clients see it. `prefix` is `sim`, `replay` or a venue's id. */
export function describeMarket(
  prefix: string,
  source: Instrument & Partial<LocalMarketSettings>,
  settings: ExchangeSettings,
): Market {
  const { base, quote, pairGuessed, tradesMissing } = source;
  return {
    id: marketIdOf(prefix, source),
    kind: prefix === 'sim' || prefix === 'replay' ? prefix : 'live',
    symbol: pairName(source),
    base,
    quote,
    tickSize: canonical(source.tickSize),
    lotSize: canonical(source.lotSize),
    makerFeeBps: canonical(source.makerFeeBps ?? settings.fees.makerBps),
    takerFeeBps: canonical(source.takerFeeBps ?? settings.fees.takerBps),
    priceBandBps: settings.priceBandBps,
    ...(pairGuessed && { pairGuessed }),
    ...(tradesMissing && { tradesMissing }),
  };
}
