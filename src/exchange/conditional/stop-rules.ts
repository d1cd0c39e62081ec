import { Dec } from '../../domain/decimal';
import { opposite, type Side } from '../../domain/market-data';
import { refuse } from '../../protocol/problem';
import type { Matcher } from '../trading/matcher';
import type { PriceSighting } from './agenda';

export function triggers(side: Side, stopPrice: Dec, { high, low }: PriceSighting): boolean {
  return side === 'buy'
    ? high !== undefined && !high.lessThan(stopPrice)
    : low !== undefined && !low.greaterThan(stopPrice);
}

/** The price `trail` behind the market, on the tick further from it. */
export function trailingStopAt(side: Side, market: Dec, trail: Dec, tickSize: string): Dec {
  const tick = Dec.parse(tickSize);
  return side === 'buy'
    ? market.plus(trail).roundTo(tick, 'ceil')
    : market.minus(trail).roundTo(tick, 'floor');
}

/** Such a stop is nearly always a typing slip, and would be a market order. */
export function checkNotTriggered(matcher: Matcher, side: Side, stopPrice: Dec): void {
  for (const price of [matcher.lastPrice, matcher.best(side)]) {
    if (!price || !triggers(side, stopPrice, { high: price, low: price })) continue;
    const where = side === 'buy' ? 'above' : 'below';
    refuse(
      'stop_would_trigger',
      `A ${side} stop must be ${where} the market, which is at ${price.toString()}.`,
    );
  }
}

export function firstTrailingStop(matcher: Matcher, side: Side, trail: Dec): Dec {
  const { id, tickSize } = matcher.market;
  const price =
    matcher.lastPrice ??
    matcher.best(opposite(side)) ??
    refuse('no_liquidity', `${id} has no price yet for a stop to trail.`);
  const stopPrice = trailingStopAt(side, price, trail, tickSize);
  return stopPrice.sign > 0
    ? stopPrice
    : refuse('invalid_price', `The trail must be less than the price, ${price.toString()}.`);
}
