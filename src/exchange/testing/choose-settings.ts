import { DEFAULT_SETTINGS } from '../settings/default-settings';
import type { ExchangeSettings } from '../settings/settings';
import { START_PRICE } from './choose-intent';
import type { Dice } from './dice';

/**
 * One local market, and limits that a short run may or may not meet. Simulated traders are off; turned on,
 * their whole book is small enough for one order to sweep.
 */
export function chooseSettings(dice: Dice): ExchangeSettings {
  return {
    ...DEFAULT_SETTINGS,
    markets: [{ ...DEFAULT_SETTINGS.markets[0], price: String(START_PRICE), typicalSize: '0.002' }],
    simRate: 0,
    startingCash: dice.pick(['800', '2000', '10000']),
    paperLatencyMs: dice.pick([0, 30, 120]),
    workPerCommit: dice.chance(0.2) ? dice.integer(1, 4) : undefined,
    limits: { ...DEFAULT_SETTINGS.limits, openOrders: dice.pick([5, 1000, 1000]) },
  };
}
