import type { ExchangeApi } from '../../exchange/exchange-api';
import type { Frame, StreamPosition } from '../../protocol/frames';
import type { Problem } from '../../protocol/problem';
import type { TraceHeaders } from '../monitoring/tracing';

/** How many characters of answers may be on their way to one node. */
export const ANSWER_WINDOW = 2 * 1024 * 1024;

/** A stream from this address follows this live market. */
export type Claim = readonly [marketId: string, address: string];

/** What a node may ask of the leader. */
export type LeaderCalls = Pick<
  ExchangeApi,
  'listMarkets' | 'market' | 'book' | 'trades' | 'candles' | 'command' | 'account'
> & {
  /** Starts relaying a channel, and gives its snapshot. Null: it has none yet, and it will come as a frame. */
  follow(key: string): Promise<Frame | null>;
  /** Counts live markets against addresses, or goes on counting them. Gives the refusal of each, or null. */
  claim(claims: readonly Claim[]): Promise<(Problem | null)[]>;
  /** Keeps these channels relayed, and gives how far each has got. Null: it is not being relayed. */
  renew(keys: readonly string[]): Promise<(StreamPosition | null)[]>;
};

export interface LeaderCall {
  readonly node: string;
  readonly id: number;
  readonly method: keyof LeaderCalls;
  readonly args: readonly unknown[];
  /** Where the last answer that the node has taken in ended, counted as `offset` is. */
  readonly taken: number;
  readonly trace?: TraceHeaders;
}

export type CallAnswer = { readonly id: number } & (
  { readonly result: unknown } | { readonly problem: Problem }
);

/** `offset` is how many characters of answers this leader had sent the node before. */
export type SentAnswer = CallAnswer & { readonly offset: number };

const TIMEOUTS_MS: Partial<Record<keyof LeaderCalls, number>> = { renew: 1000, command: 4000, account: 4000 };
const VENUE_TIMEOUT_MS = 15_000;

/** How long a node waits for an answer. Calls that may wait for a venue get longer. */
export function timeoutOf(method: keyof LeaderCalls): number {
  return TIMEOUTS_MS[method] ?? VENUE_TIMEOUT_MS;
}

/** A channel's name within the cluster, where each account's has to be told from the others'. */
export function channelKey(name: string, accountId: string | undefined): string {
  return JSON.stringify(name === 'account' && accountId !== undefined ? [name, accountId] : [name]);
}

export function readChannelKey(key: string): [name: string, accountId?: string] {
  return JSON.parse(key) as [string, string?];
}
