import { Dec } from '../../domain/decimal';
import { opposite, type Side } from '../../domain/market-data';
import { refuse } from '../../protocol/problem';
import type { Matcher } from '../matching/matcher';

/** The market's price, if that would trigger a stop at once. */
export function passedAt(matcher: Matcher, side: Side, stopPrice: Dec): Dec | undefined {
  return [matcher.lastPrice, matcher.best(side)].find(
    (price) => price && price.compare(stopPrice) !== (side === 'buy' ? -1 : 1),
  );
}

/** Such a stop is nearly always a typing slip, and would be a market order. */
export function checkNotTriggered(matcher: Matcher, side: Side, stopPrice: Dec): void {
  const price = passedAt(matcher, side, stopPrice);
  if (!price) return;
  const where = side === 'buy' ? 'above' : 'below';
  refuse(
    'stop_would_trigger',
    `A ${side} stop must be ${where} the market, which is at ${price.toString()}.`,
  );
}

/** The price that a new trailing stop keeps its distance from. */
export function trailsFrom(matcher: Matcher, side: Side): Dec {
  return (
    matcher.lastPrice ??
    matcher.best(opposite(side)) ??
    matcher.best(side) ??
    refuse('no_liquidity', `${matcher.market.id} has no price yet for a stop to trail.`)
  );
}

/** The price `trail` behind the market, on the tick further from it. */
export function firstTrailingStop(matcher: Matcher, side: Side, trail: Dec): Dec {
  const price = trailsFrom(matcher, side);
  const tick = Dec.parse(matcher.market.tickSize);
  const stopPrice =
    side === 'buy' ? price.plus(trail).roundTo(tick, 'ceil') : price.minus(trail).roundTo(tick, 'floor');
  return stopPrice.sign > 0
    ? stopPrice
    : refuse('invalid_price', `The trail must be less than the price, ${price.toString()}.`);
}
