import { EMPTY, expand, map, type Observable } from 'rxjs';
import type { Fill, Order } from '../../../protocol/account';
import type { Api } from '../../backend/transport/api';
import { retryUntilAnswered } from '../../backend/transport/backoff';

/** The most that the API gives at once. */
export const LARGEST_PAGE = 1000;

/** Newest first. `next` is the cursor of the older page, if there is one. */
interface Page<Row> {
  readonly rows: readonly Row[];
  readonly next: string | null;
}

/** Fetches one page, and waits out an outage or a rate limit. */
export type Pager<Row> = (cursor?: string) => Observable<Page<Row>>;

export function orderPager(api: Api, limit: number): Pager<Order> {
  return (cursor) =>
    api.orders({ limit, ...(cursor && { cursor }) }).pipe(
      retryUntilAnswered(),
      map(({ orders, next }) => ({ rows: orders, next })),
    );
}

export function fillPager(api: Api, limit: number): Pager<Fill> {
  return (cursor) =>
    api.fills({ limit, ...(cursor && { cursor }) }).pipe(
      retryUntilAnswered(),
      map(({ fills, next }) => ({ rows: fills, next })),
    );
}

/** Each page's rows in turn, back to the first row that is not `wanted`, or else to the beginning. */
export function pagesBack<Row>(
  pager: Pager<Row>,
  wanted: (row: Row) => boolean = () => true,
): Observable<Row[]> {
  return pager().pipe(
    expand(({ rows, next }) => (next !== null && rows.every(wanted) ? pager(next) : EMPTY)),
    map(({ rows }) => rows.filter(wanted)),
  );
}
