import { lots, MAX_STEPS, ticks, type Lots, type Ticks } from '../../domain/engine/units';
import type { Side } from '../../domain/market-data';
import type { Random } from './random';

/** The price `distance` ticks deeper into the side of the book where orders of `side` rest. */
export function behind(side: Side, price: Ticks, distance: number): Ticks {
  return ticks(side === 'buy' ? price - Math.floor(distance) : price + Math.floor(distance));
}

/** How many ticks `price` lies behind `touch`; negative when it is ahead. */
export function distanceBehind(side: Side, touch: Ticks, price: Ticks): number {
  return side === 'buy' ? touch - price : price - touch;
}

/** The nearest round price at or behind `price`, moving it by less than `leeway` ticks. */
export function roundPrice(side: Side, price: Ticks, leeway: number): Ticks {
  const power = powerOfTenUpTo(leeway);
  const step = leeway >= 5 * power ? 5 * power : power;
  return ticks(step * (side === 'buy' ? Math.floor(price / step) : Math.ceil(price / step)));
}

/** A valid size near `size`. People like round numbers and programs do not, so some are rounded. */
export function orderSize(size: number, random: Random): Lots {
  const step = random.chance(0.35) ? powerOfTenUpTo(size / 2) : 1;
  return validSize(Math.round(size / step) * step);
}

export function validSize(size: number): Lots {
  return lots(Math.min(MAX_STEPS, Math.max(1, Math.round(size))));
}

function powerOfTenUpTo(value: number): number {
  let power = 1;
  while (power * 10 <= value) power *= 10;
  return power;
}
