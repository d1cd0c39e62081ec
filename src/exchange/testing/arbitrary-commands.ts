import fc from 'fast-check';
import { chooseIntent } from './choose-intent';
import { Dice } from './dice';

/** Makes the dice for one step of a run. The step is drawn only in its turn, so that it can suit the state. */
export const arbitraryDice = fc
  .noBias(fc.nat())
  .map((seed) => Object.assign(() => new Dice(String(seed)), { [fc.toStringMethod]: () => String(seed) }));

/** Well-formed commands of every kind, from a trader who knows nothing of its account. */
export function arbitraryCommand(market, now) {
  const view = { markets: [market], now, orders: [], position: () => 0, lastPrice: () => undefined };
  return arbitraryDice.map((dice) => chooseIntent(dice(), view));
}
