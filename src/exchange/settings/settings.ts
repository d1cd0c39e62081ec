/** A market on this exchange's own matching engine. Amounts are decimal strings. */
export interface LocalMarketSettings {
  /** `BASE-QUOTE`; the market's id is `sim:` and this. */
  readonly symbol: string;
  readonly tickSize: string;
  readonly lotSize: string;
  /** Where the simulator starts on the first run. Later runs continue from the last trade. */
  readonly price: string;
  /** The size of an ordinary simulated order. */
  readonly typicalSize: string;
  readonly makerFeeBps?: string;
  readonly takerFeeBps?: string;
}

export interface ExchangeSettings {
  readonly markets: readonly LocalMarketSettings[];
  /** Per quote currency. An account keeps the figure it was opened with. */
  readonly startingCash: string;
  /** For markets that set no fees of their own. */
  readonly fees: { readonly makerBps: string; readonly takerBps: string };
  readonly priceBandBps: number;
  /** Simulated orders a second over all local markets. */
  readonly simRate: number;
  readonly seed: string;
  /** In place of the usual `WorkBudget`, so that a small test can meet it. */
  readonly workPerCommit?: number;
  /** How long a paper order takes to reach the book. */
  readonly paperLatencyMs: number;
  /** How long a live market stays open after the last thing that needed it. */
  readonly venueLingerMs: number;
  readonly limits: {
    readonly openOrders: number;
    readonly subscriptions: number;
    /** Live markets open at once. */
    readonly venueMarkets: number;
    /** How many of those one address may keep open. By default its `shareOf` them. */
    readonly venueMarketsPerAddress?: number;
    /** Commands received and not yet answered, over all accounts. */
    readonly pendingCommands: number;
  };
}

/** How much of a limit that all clients share one address may use, unless it is set: three quarters. */
export function shareOf(limit: number): number {
  return Math.max(1, Math.floor((limit * 3) / 4));
}
