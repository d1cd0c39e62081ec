import { version } from '../../../package.json';
import type { Exchange } from '../../exchange/exchange';
import type { Clock } from '../../exchange/ports/clock';
import { parseInput } from '../../protocol/parse';
import { refuse } from '../../protocol/problem';
import {
  candleQuerySchema,
  fillQuerySchema,
  marketQuerySchema,
  orderQuerySchema,
  tradeQuerySchema,
} from '../../protocol/queries';
import type { Call, CallArguments, CallName, CallResult } from '../../protocol/worker';

/** An exchange with its one user. */
export interface HostedExchange {
  readonly exchange: Exchange;
  /** The clock that the exchange runs on. */
  readonly clock: Clock;
  readonly accountId: string;
  readonly defaultMarket: string;
}

type Handlers = {
  readonly [Name in CallName]: (
    hosted: HostedExchange,
    ...args: CallArguments<Name>
  ) => Promise<CallResult<Name>>;
};

const HANDLERS: Handlers = {
  info: ({ clock, accountId, defaultMarket }) =>
    Promise.resolve({ version, time: clock.now(), transport: 'ws', defaultMarket, session: { accountId } }),
  markets: ({ exchange }, query) => exchange.listMarkets(parseInput(marketQuerySchema, query, 'query')),
  market: ({ exchange }, id) => exchange.market(id),
  trades: ({ exchange }, id, query) => exchange.trades(id, parseInput(tradeQuerySchema, query, 'query')),
  candles: ({ exchange }, id, query) => exchange.candles(id, parseInput(candleQuerySchema, query, 'query')),
  orders: ({ exchange, accountId }, query) =>
    exchange.orders(accountId, parseInput(orderQuerySchema, query, 'query')),
  fills: ({ exchange, accountId }, query) =>
    exchange.fills(accountId, parseInput(fillQuerySchema, query, 'query')),
  command: ({ exchange, accountId }, meantFor, command) =>
    meantFor === accountId
      ? exchange.command(accountId, command)
      : refuse('account_mismatch', 'This command was meant for an account that has been replaced.'),
};

/** Answers a call as the HTTP route of the same name would. Rejects with a `ProblemError`. */
export async function answerCall<Name extends CallName>(
  hosted: HostedExchange,
  { name, args }: Call<Name>,
): Promise<CallResult<Name>> {
  return HANDLERS[name](hosted, ...args);
}
