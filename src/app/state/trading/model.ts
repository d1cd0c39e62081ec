import type { Account, AccountData, Fill, Order } from '../../../protocol/account';
import type { CommandReply, Intent } from '../../../protocol/commands';
import type { Problem } from '../../../protocol/problem';
import type { ChannelEvent } from '../../backend/transport/channel-table';
import type { RateLimit } from './command-pacer';
import type { QueueEvent } from './command-queue';
import type { QueueRequest } from './waiting-commands';

/** A command that the server has not accepted, or not yet. Once accepted, it lives on as its order. */
export interface TrackedCommand {
  readonly id: string;
  readonly intent: Intent;
  /**
   * - `queued`: not sent, so it can be withdrawn.
   * - `sending`: on its way, or waiting out a rate limit.
   * - `unknown`: it may have taken effect. It is sent again until the server says.
   * - `refused`: it is over, and `problem` says why.
   */
  readonly state: 'queued' | 'sending' | 'unknown' | 'refused';
  readonly attempts: number;
  /** Why it was refused, or why the latest attempt settled nothing. */
  readonly problem?: Problem;
  /** By the server's clock. */
  readonly createdAt: number;
}

export type TradingEvent =
  | { readonly kind: 'accepted'; readonly command: TrackedCommand; readonly reply: CommandReply }
  | { readonly kind: 'refused'; readonly command: TrackedCommand; readonly problem: Problem }
  | { readonly kind: 'fill'; readonly fill: Fill }
  | { readonly kind: 'triggered'; readonly order: Order }
  | { readonly kind: 'closed'; readonly order: Order };

export interface Model {
  readonly accountId?: string;
  /** Oldest first. */
  readonly commands: readonly TrackedCommand[];
  /** Newest first, like `fills`. */
  readonly orders: readonly Order[];
  readonly fills: readonly Fill[];
  readonly account?: Account;
  /** Whether the account channel is in sync. */
  readonly current: boolean;
  /** The time of the account channel's latest frame. */
  readonly asOf?: number;
  /** Why commands may not survive a reload, once the store has failed. */
  readonly storeFault?: string;
  /** Open in an outage, when one command probes the server and the others are held. */
  readonly circuit?: 'open' | 'closed';
}

export const INITIAL_MODEL: Model = { commands: [], orders: [], fills: [], current: false };

export interface SubmitMessage {
  readonly type: 'submit';
  readonly id: string;
  readonly intent: Intent;
  readonly now: number;
  readonly rateLimit?: RateLimit;
}

export type UserMessage =
  | SubmitMessage
  | { readonly type: 'withdraw'; readonly id: string }
  | { readonly type: 'dismiss'; readonly id: string };

export type Message =
  | UserMessage
  | QueueEvent
  | { readonly type: 'accountChanged'; readonly accountId: string }
  | { readonly type: 'channel'; readonly event: ChannelEvent<AccountData> };

export type Effect =
  | QueueRequest
  | { readonly type: 'announce'; readonly event: TradingEvent }
  | { readonly type: 'recheckSession' };

export interface Step {
  readonly model: Model;
  readonly effects: readonly Effect[];
}

export function step(model: Model, ...effects: readonly Effect[]): Step {
  return { model, effects };
}

export function announce(event: TradingEvent): Effect {
  return { type: 'announce', event };
}
