import type { ExchangeSettings } from './settings';
import { DEFAULT_MARKETS } from './simulator/default-markets';

export const DEFAULT_SETTINGS: ExchangeSettings = {
  markets: DEFAULT_MARKETS,
  startingCash: '1000000',
  fees: { makerBps: '2', takerBps: '5' },
  priceBandBps: 500,
  simRate: 400,
  seed: 'tickbook',
  limits: { openOrders: 1000, subscriptions: 100 },
};
