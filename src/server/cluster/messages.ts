import type { ExchangeApi } from '../../exchange/exchange-api';
import type { Frame, StreamPosition } from '../../protocol/frames';
import type { Problem } from '../../protocol/problem';

/** What a node may ask of the leader. */
export type LeaderCalls = Pick<
  ExchangeApi,
  'listMarkets' | 'market' | 'book' | 'trades' | 'candles' | 'command' | 'account'
> & {
  /** Starts relaying a channel, and gives its snapshot. Null: it has none yet, and it will come as a frame. */
  follow(key: string): Promise<Frame | null>;
  /** Keeps these channels relayed, and gives how far each has got. Null: it is not being relayed. */
  renew(keys: readonly string[]): Promise<(StreamPosition | null)[]>;
};

export interface Call {
  readonly node: string;
  readonly id: number;
  readonly method: keyof LeaderCalls;
  readonly args: readonly unknown[];
}

export type CallAnswer = { readonly id: number } & (
  { readonly result: unknown } | { readonly problem: Problem }
);

/** Subjects carry the term, so nobody hears a deposed leader, and it hears nobody. */
export const subjects = {
  calls: (term: number): string => `calls.${term}`,
  frames: (term: number, key: string): string => `frames.${term}.${Buffer.from(key).toString('base64url')}`,
  answers: (node: string): string => `answers.${node}`,
  revocations: 'revocations',
};

/** A channel's name within the cluster, where each account's has to be told from the others'. */
export function channelKey(name: string, accountId: string | undefined): string {
  return JSON.stringify(name === 'account' && accountId !== undefined ? [name, accountId] : [name]);
}

export function readChannelKey(key: string): [name: string, accountId?: string] {
  return JSON.parse(key) as [string, string?];
}
