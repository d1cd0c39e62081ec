import type { Levels } from '../../domain/market-data';
import type { Account, Fill, FillPage, Order, OrderPage } from '../../protocol/account';
import type { CommandReply } from '../../protocol/commands';
import type { Problem } from '../../protocol/problem';
import type { FillQuery, OrderQuery } from '../../protocol/queries';

interface StoredHolding {
  readonly market: string;
  readonly currency: string;
  readonly size: string;
  readonly cost: string;
  readonly realised: string;
  readonly fees: string;
  /** Absent from what an earlier release stored. */
  readonly entryFees?: string;
  /** On a paper market: the displayed liquidity that this account has already had. */
  readonly taken?: Levels;
}

export interface StoredAccount {
  readonly id: string;
  readonly startingCash: string;
  readonly lastReset?: Account['lastReset'];
  readonly cash: readonly (readonly [currency: string, amount: string])[];
  readonly holdings: readonly StoredHolding[];
}

export interface StoredOrder {
  readonly accountId: string;
  readonly order: Order;
  readonly currency: string;
  /** Orders at one price queue in rising priority, also after a restart. */
  readonly priority: number;
  /** The price at which it uses buying power. */
  readonly valuedAt: string;
}

export interface StoredFill {
  readonly accountId: string;
  readonly fill: Fill;
}

export type CommandAnswer = { readonly reply: CommandReply } | { readonly problem: Problem };

/** The memory of a command, which makes repeating it safe. */
export interface Receipt {
  readonly accountId: string;
  readonly commandId: string;
  /** The command as canonical JSON. */
  readonly command: string;
  readonly time: number;
  readonly answer: CommandAnswer;
}

/** New or changed rows of one of a market's public series: its trades, or candles of one interval. */
export interface SeriesWrite {
  readonly market: string;
  readonly name: string;
  readonly rows: readonly SeriesRow[];
  /** Rows with a lower key are dropped, which keeps an idle server's disk use bounded. */
  readonly keepFrom: number;
}

export type SeriesRow = readonly [key: number, value: unknown];

/** Stored whole or not at all. Accounts and orders replace their earlier copies. */
export interface Commit {
  /** The highest id given out so far. Order ids, fill ids and priorities share one counter. */
  readonly lastId: number;
  readonly accounts: readonly StoredAccount[];
  readonly orders: readonly StoredOrder[];
  readonly fills: readonly StoredFill[];
  readonly receipts: readonly Receipt[];
  readonly series: readonly SeriesWrite[];
}

/**
 * The exchange's durable memory. Reads see every commit that has resolved, and none takes longer as
 * history grows. The exchange has at most one commit in flight.
 */
export interface Journal {
  /** Resolves only once the commit would survive a power cut. */
  commit(commit: Commit): Promise<void>;
  lastId(): Promise<number>;
  /** Every account's open orders, in any order. */
  openOrders(): Promise<StoredOrder[]>;
  /** Those of them that are stored, in any order. */
  accounts(accountIds: readonly string[]): Promise<StoredAccount[]>;
  receipt(accountId: string, commandId: string): Promise<Receipt | undefined>;
  order(accountId: string, orderId: string): Promise<Order | undefined>;
  orders(accountId: string, query: OrderQuery): Promise<OrderPage>;
  fills(accountId: string, query: FillQuery): Promise<FillPage>;
  /** In rising order of key. */
  series(market: string, name: string): Promise<SeriesRow[]>;
  /** Resolves with how many it forgot. It leaves some for the next call rather than hold up commits for long. */
  forgetReceipts(before: number): Promise<number>;
}

/** Cuts rows that were fetched newest first, one beyond `limit`, into a page and its cursor. */
export function pageOf<Row extends { readonly id: string }>(
  rows: Row[],
  limit: number,
): [Row[], string | null] {
  const page = rows.slice(0, limit);
  return [page, rows.length > limit ? (page.at(-1)?.id ?? null) : null];
}
