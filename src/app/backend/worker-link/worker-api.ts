import { inject, Injectable } from '@angular/core';
import { map, throwError, type Observable } from 'rxjs';
import type { FillPage, OrderPage } from '../../../protocol/account';
import type { Command, CommandReply } from '../../../protocol/commands';
import type { CandleList, Market, TradePage } from '../../../protocol/markets';
import { problem, ProblemError } from '../../../protocol/problem';
import type { CandleQuery, FillQuery, OrderQuery, TradeQuery } from '../../../protocol/queries';
import type { Info, Session } from '../../../protocol/session';
import type { Api } from '../transport/api';
import { WORKER_LINK } from './worker-link';

/** As many as a recording may hold. */
const MOST_MARKETS = 1000;

/** The API over `postMessage`. */
@Injectable()
export class WorkerApi implements Api {
  private readonly link = inject(WORKER_LINK);

  info(): Observable<Info> {
    return this.link.call('info');
  }

  createSession(): Observable<Session> {
    return throwError(
      () => new ProblemError(problem('forbidden', 'An exchange in the page has one account.')),
    );
  }

  markets(): Observable<readonly Market[]> {
    return this.link.call('markets', { limit: MOST_MARKETS }).pipe(map(({ markets }) => markets));
  }

  market(id: string): Observable<Market> {
    return this.link.call('market', id);
  }

  trades(marketId: string, query: Partial<TradeQuery> = {}): Observable<TradePage> {
    return this.link.call('trades', marketId, query);
  }

  candles(marketId: string, query: Partial<CandleQuery> = {}): Observable<CandleList> {
    return this.link.call('candles', marketId, query);
  }

  orders(query: Partial<OrderQuery> = {}): Observable<OrderPage> {
    return this.link.call('orders', query);
  }

  fills(query: Partial<FillQuery> = {}): Observable<FillPage> {
    return this.link.call('fills', query);
  }

  command(accountId: string, command: Command): Observable<CommandReply> {
    return this.link.call('command', accountId, command);
  }
}
