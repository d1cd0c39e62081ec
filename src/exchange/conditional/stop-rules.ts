import { Dec } from '../../domain/decimal';
import { opposite, type Side } from '../../domain/market-data';
import { refuse } from '../../protocol/problem';
import type { Matcher } from '../matching/matcher';

/** Such a stop is nearly always a typing slip, and would be a market order. */
export function checkNotTriggered(matcher: Matcher, side: Side, stopPrice: Dec): void {
  for (const price of [matcher.lastPrice, matcher.best(side)]) {
    if (!price || price.compare(stopPrice) === (side === 'buy' ? -1 : 1)) continue;
    const where = side === 'buy' ? 'above' : 'below';
    refuse(
      'stop_would_trigger',
      `A ${side} stop must be ${where} the market, which is at ${price.toString()}.`,
    );
  }
}

/** The price `trail` behind the market, on the tick further from it. */
export function firstTrailingStop(matcher: Matcher, side: Side, trail: Dec): Dec {
  const { id, tickSize } = matcher.market;
  const price =
    matcher.lastPrice ??
    matcher.best(opposite(side)) ??
    matcher.best(side) ??
    refuse('no_liquidity', `${id} has no price yet for a stop to trail.`);
  const tick = Dec.parse(tickSize);
  const stopPrice =
    side === 'buy' ? price.plus(trail).roundTo(tick, 'ceil') : price.minus(trail).roundTo(tick, 'floor');
  return stopPrice.sign > 0
    ? stopPrice
    : refuse('invalid_price', `The trail must be less than the price, ${price.toString()}.`);
}
