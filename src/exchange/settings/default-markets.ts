/** A simulated market. Every number is a decimal string. */
export interface SimulatedMarket {
  /** Base and quote currency, such as `BTC-USD`. */
  readonly symbol: string;
  readonly tickSize: string;
  readonly lotSize: string;
  /** Where it starts. These are made-up figures of a plausible scale, not quotations. */
  readonly price: string;
  readonly typicalSize: string;
}

/** From 6.5 million ticks to about a thousand, and from fractions of a coin to hundreds of millions. */
export const DEFAULT_MARKETS: readonly SimulatedMarket[] = [
  { symbol: 'BTC-USD', tickSize: '0.01', lotSize: '0.0001', price: '65000', typicalSize: '0.08' },
  { symbol: 'ETH-USD', tickSize: '0.01', lotSize: '0.001', price: '3200', typicalSize: '1.2' },
  { symbol: 'SOL-USD', tickSize: '0.01', lotSize: '0.01', price: '148', typicalSize: '18' },
  { symbol: 'XRP-USD', tickSize: '0.0001', lotSize: '0.1', price: '0.58', typicalSize: '3500' },
  { symbol: 'DOGE-USD', tickSize: '0.000001', lotSize: '1', price: '0.124', typicalSize: '12000' },
  {
    symbol: 'PEPE-USD',
    tickSize: '0.000000001',
    lotSize: '1',
    price: '0.00000942',
    typicalSize: '120000000',
  },
  { symbol: 'ADA-USD', tickSize: '0.0005', lotSize: '1', price: '0.52', typicalSize: '2500' },
  { symbol: 'BTC-EUR', tickSize: '0.5', lotSize: '0.00001', price: '60000', typicalSize: '0.04' },
];
