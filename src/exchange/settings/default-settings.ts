import { DEFAULT_MARKETS } from './default-markets';
import type { ExchangeSettings } from './settings';

export const DEFAULT_SETTINGS: ExchangeSettings = {
  markets: DEFAULT_MARKETS,
  startingCash: '1000000',
  fees: { makerBps: '2', takerBps: '5' },
  priceBandBps: 500,
  simRate: 400,
  seed: 'tickbook',
  paperLatencyMs: 50,
  venueLingerMs: 10_000,
  limits: { openOrders: 1000, subscriptions: 100, venueMarkets: 20, pendingCommands: 10_000 },
};
