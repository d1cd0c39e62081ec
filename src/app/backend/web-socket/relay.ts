import {
  concatMap,
  defer,
  endWith,
  filter,
  first,
  ignoreElements,
  map,
  merge,
  of,
  startWith,
  Subject,
  takeWhile,
  tap,
  throttle,
  type Observable,
} from 'rxjs';
import { Batch } from './batch';
import { BATCHES_PER_RECEIPT, type FromRelay, type ToRelay } from './relay-messages';
import type { Socket } from './socket';

/**
 * The worker's side. It reads every message as it comes and hands them on in batches, fewer and larger when
 * the page is busy. A page that has stopped taking them is cut off, and reconnects when it wakes.
 * @param rest Subscribed to after each batch. The next waits for it.
 */
export function relay(
  orders: Observable<ToRelay>,
  socket: Socket,
  rest: Observable<unknown>,
): Observable<FromRelay> {
  return orders.pipe(
    first((order) => order.op === 'connect'),
    concatMap(({ url }) => carry(orders, (outgoing) => socket(url, outgoing), rest)),
    startWith<FromRelay>({ type: 'ready' }),
  );
}

function carry(
  orders: Observable<ToRelay>,
  open: (outgoing: Observable<string>) => Observable<string>,
  rest: Observable<unknown>,
): Observable<FromRelay> {
  const batch = new Batch();
  let credit = 2 * BATCHES_PER_RECEIPT;
  const receipts = orders.pipe(filter(({ op }) => op === 'taken'));
  const rested = rest.pipe(concatMap(() => (credit > 0 ? of(0) : receipts)));

  const opened = new Subject<FromRelay>();
  const outgoing = defer(() => {
    opened.next({ type: 'open' });
    return orders.pipe(
      filter((order) => order.op === 'send'),
      map(({ text }) => text),
    );
  });
  const batches = open(outgoing).pipe(
    takeWhile((text) => batch.hasRoomFor(text)),
    tap((text) => batch.add(text)),
    throttle(() => rested, { leading: true, trailing: true }),
    tap(() => credit--),
    map((): FromRelay => ({ type: 'batch', texts: batch.take() })),
    endWith<FromRelay>({ type: 'closed' }),
  );
  const counting = receipts.pipe(
    tap(() => (credit += BATCHES_PER_RECEIPT)),
    ignoreElements(),
  );
  return merge(counting, opened, batches).pipe(takeWhile(({ type }) => type !== 'closed', true));
}
