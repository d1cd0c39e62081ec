import { InjectionToken } from '@angular/core';
import type { Observable } from 'rxjs';
import type { FillPage, OrderPage } from '../../../protocol/account';
import type { Command, CommandReply } from '../../../protocol/commands';
import type { CandleList, Market, MarketList, TradePage } from '../../../protocol/markets';
import type { CandleQuery, FillQuery, OrderQuery, TradeQuery } from '../../../protocol/queries';
import type { Info, Session } from '../../../protocol/session';

/**
 * The backend's requests and replies. Each observable is cold, asks once and never retries. It fails with
 * a `ProblemError` when the answer is a refusal, and with any other error when there was no answer.
 */
export interface Api {
  info(): Observable<Info>;
  /** Makes a guest, and acts as that guest from then on. */
  createSession(): Observable<Session>;
  /** The markets that are running. No venue is contacted. */
  markets(): Observable<readonly Market[]>;
  /** Searches the venues' markets too, or with no text lists the popular ones. A backend with no venues leaves it out. */
  searchMarkets?(text: string): Observable<MarketList>;
  market(id: string): Observable<Market>;
  trades(marketId: string, query?: Partial<TradeQuery>): Observable<TradePage>;
  candles(marketId: string, query?: Partial<CandleQuery>): Observable<CandleList>;
  orders(query?: Partial<OrderQuery>): Observable<OrderPage>;
  fills(query?: Partial<FillQuery>): Observable<FillPage>;
  /** Refused if the session is no longer that of `accountId`. Use `Trading`, which saves and retries. */
  command(accountId: string, command: Command): Observable<CommandReply>;
}

export const API = new InjectionToken<Api>('API');
