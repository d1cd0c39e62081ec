import type { FillPage, OrderPage } from './account';
import type { Command, CommandReply } from './commands';
import type { CandleList, Market, MarketList, TradePage } from './markets';
import type { Problem } from './problem';
import type { CandleQuery, FillQuery, MarketQuery, OrderQuery, TradeQuery } from './queries';
import type { Info } from './session';
import type { SocketRequest } from './socket-requests';

// The messages between a page and an exchange in its own Web Worker. Both ends come from one build, so
// unlike the HTTP API this is no public contract.

/** What stands in for the HTTP routes. */
interface WorkerCalls {
  info(): Info;
  markets(query: Partial<MarketQuery>): MarketList;
  market(id: string): Market;
  trades(marketId: string, query: Partial<TradeQuery>): TradePage;
  candles(marketId: string, query: Partial<CandleQuery>): CandleList;
  orders(query: Partial<OrderQuery>): OrderPage;
  fills(query: Partial<FillQuery>): FillPage;
  command(accountId: string, command: Command): CommandReply;
}

export type CallName = keyof WorkerCalls;
export type CallArguments<Name extends CallName> = Parameters<WorkerCalls[Name]>;
export type CallResult<Name extends CallName> = ReturnType<WorkerCalls[Name]>;

export interface Call<Name extends CallName = CallName> {
  readonly type: 'call';
  readonly id: number;
  readonly name: Name;
  readonly args: CallArguments<Name>;
}

/** A page has one stream at a time. Each has a new number, so that what an old one sent can be told apart. */
export type HostRequest =
  | Call
  | { readonly type: 'open' | 'close'; readonly stream: number }
  | { readonly type: 'request'; readonly stream: number; readonly request: SocketRequest }
  /** The last delivery has been handled, and the next may come. */
  | { readonly type: 'ack' };

/** `Control` is whatever one kind of worker takes besides. */
export type ToWorker<Control> = HostRequest | { readonly type: 'control'; readonly control: Control };

type Answer = { readonly type: 'answer'; readonly id: number } & (
  { readonly result: unknown } | { readonly problem: Problem }
);

/** Everything since the last delivery. */
export interface Delivery<State> {
  readonly type: 'delivery';
  readonly stream: number | undefined;
  /** Each a `ServerMessage` as JSON, which crosses threads faster than objects do. */
  readonly messages: readonly string[];
  /** What the worker has to say about itself, if that has changed. */
  readonly state: State | undefined;
}

export type FromWorker<State> = Answer | Delivery<State>;
