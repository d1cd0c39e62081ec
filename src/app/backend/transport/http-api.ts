import { DOCUMENT, inject, Injectable } from '@angular/core';
import { map, timeout, type Observable } from 'rxjs';
import { fromFetch } from 'rxjs/fetch';
import type { FillPage, OrderPage } from '../../../protocol/account';
import type { Command, CommandReply } from '../../../protocol/commands';
import { ACCOUNT_HEADER } from '../../../protocol/frames';
import type { CandleList, Market, MarketList, TradePage } from '../../../protocol/markets';
import { ProblemError, type Problem } from '../../../protocol/problem';
import type { CandleQuery, FillQuery, OrderQuery, TradeQuery } from '../../../protocol/queries';
import type { Info, Session } from '../../../protocol/session';
import type { Api } from './api';
import { apiUrl, type Query } from './api-url';
import { BARE_STATUS } from './failures';

const REQUEST_TIMEOUT_MS = 10_000;

/** The API over `fetch`. The session travels in an HttpOnly cookie, which the page never sees. */
@Injectable()
export class HttpApi implements Api {
  private readonly baseUri = inject(DOCUMENT).baseURI;

  info(): Observable<Info> {
    return this.get('/info');
  }

  createSession(): Observable<Session> {
    return this.post('/sessions', {});
  }

  markets(): Observable<readonly Market[]> {
    return this.get<MarketList>('/markets').pipe(map(({ markets }) => markets));
  }

  searchMarkets(text: string): Observable<MarketList> {
    return this.get('/markets', { search: text, venues: 'true' });
  }

  market(id: string): Observable<Market> {
    return this.get(marketPath(id));
  }

  trades(marketId: string, query?: Partial<TradeQuery>): Observable<TradePage> {
    return this.get(`${marketPath(marketId)}/trades`, query);
  }

  candles(marketId: string, query?: Partial<CandleQuery>): Observable<CandleList> {
    return this.get(`${marketPath(marketId)}/candles`, query);
  }

  orders(query?: Partial<OrderQuery>): Observable<OrderPage> {
    return this.get('/orders', query);
  }

  fills(query?: Partial<FillQuery>): Observable<FillPage> {
    return this.get('/fills', query);
  }

  command(accountId: string, command: Command): Observable<CommandReply> {
    return this.post('/commands', command, { [ACCOUNT_HEADER]: accountId });
  }

  private get<Reply>(path: string, query?: Query): Observable<Reply> {
    return request(apiUrl(this.baseUri, path, query), { cache: 'no-store' });
  }

  private post<Reply>(path: string, body: object, headers: Record<string, string> = {}): Observable<Reply> {
    return request(apiUrl(this.baseUri, path), {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    });
  }
}

export function marketPath(id: string): string {
  // A colon is legal in a path, and every id has one.
  return `/markets/${encodeURIComponent(id).replaceAll('%3A', ':')}`;
}

/** One JSON request, which fails as `Api` describes. */
export function request<Reply>(url: URL, init: RequestInit): Observable<Reply> {
  return fromFetch(url.href, { ...init, selector: readReply<Reply> }).pipe(timeout(REQUEST_TIMEOUT_MS));
}

async function readReply<Reply>(response: Response): Promise<Reply> {
  if (response.ok) return (await response.json()) as Reply;
  throw await refusalIn(response);
}

/** The error for a response that is not a success. */
export async function refusalIn(response: Response): Promise<ProblemError> {
  const body: unknown = response.headers.get('content-type')?.includes('json') ? await response.json() : null;
  return new ProblemError(isProblem(body) ? body : bareProblem(response));
}

function isProblem(body: unknown): body is Problem {
  return typeof body === 'object' && body !== null && 'code' in body && 'status' in body && 'detail' in body;
}

function bareProblem({ status, statusText, headers }: Response): Problem {
  return {
    type: BARE_STATUS,
    title: statusText,
    status,
    code: 'unavailable',
    detail: `The request was answered with HTTP ${status} and no explanation.`,
    retryAfter: Number(headers.get('retry-after')) || undefined,
  };
}
