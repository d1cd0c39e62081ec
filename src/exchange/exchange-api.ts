import type { Exchange } from './exchange';

/** What serving clients needs of an exchange, whether it runs in this process or on a cluster's leader. */
export type ExchangeApi = Pick<
  Exchange,
  | 'isReady'
  | 'pendingCommands'
  | 'listMarkets'
  | 'market'
  | 'book'
  | 'trades'
  | 'candles'
  | 'command'
  | 'account'
  | 'orders'
  | 'fills'
  | 'connect'
>;
