import {
  animationFrames,
  concatMap,
  defer,
  endWith,
  filter,
  first,
  ignoreElements,
  map,
  merge,
  NEVER,
  of,
  race,
  startWith,
  Subject,
  take,
  takeWhile,
  tap,
  throttle,
  timer,
  type Observable,
} from 'rxjs';
import { MessageBatch } from './message-batch';
import type { Socket } from './socket';
import { BATCHES_PER_RECEIPT, type FromSocketWorker, type ToSocketWorker } from './socket-worker-messages';

/** How long after one frame starts a batch leaves for the next. The rest is for the page to apply it in. */
export const LEAD_MS = 12;
/** A hidden tab has no frames, and nor do some browsers' workers. */
export const FRAMELESS_MS = 25;

/**
 * The worker's side. It reads every message as it comes and hands them on in batches, fewer and larger when
 * the page is busy. A page that has stopped taking them is cut off, and reconnects when it wakes.
 * @param rest Subscribed to after each batch. The next waits for it.
 */
export function serveSocket(
  requests: Observable<ToSocketWorker>,
  socket: Socket,
  rest: Observable<unknown>,
): Observable<FromSocketWorker> {
  return requests.pipe(
    first((request) => request.op === 'connect'),
    concatMap(({ url }) => carry(requests, (outgoing) => socket(url, outgoing), rest)),
    startWith<FromSocketWorker>({ type: 'ready' }),
  );
}

function carry(
  requests: Observable<ToSocketWorker>,
  open: (outgoing: Observable<string>) => Observable<string>,
  rest: Observable<unknown>,
): Observable<FromSocketWorker> {
  const batch = new MessageBatch();
  let credit = 2 * BATCHES_PER_RECEIPT;
  const receipts = requests.pipe(filter(({ op }) => op === 'taken'));
  const rested = rest.pipe(concatMap(() => (credit > 0 ? of(0) : receipts)));

  const opened = new Subject<FromSocketWorker>();
  const outgoing = defer(() => {
    opened.next({ type: 'open' });
    return requests.pipe(
      filter((request) => request.op === 'send'),
      map(({ text }) => text),
    );
  });
  const batches = open(outgoing).pipe(
    takeWhile((text) => batch.hasRoomFor(text)),
    tap((text) => batch.add(text)),
    throttle(() => rested, { leading: true, trailing: true }),
    tap(() => credit--),
    map((): FromSocketWorker => ({ type: 'batch', texts: batch.take() })),
    endWith<FromSocketWorker>({ type: 'closed' }),
  );
  const counting = receipts.pipe(
    tap(() => (credit += BATCHES_PER_RECEIPT)),
    ignoreElements(),
  );
  return merge(counting, opened, batches).pipe(takeWhile(({ type }) => type !== 'closed', true));
}

/** Emits once, late in the next frame. One batch a frame costs the page least, and then it is freshest. */
export function beforeFrame(): Observable<unknown> {
  const frames = typeof requestAnimationFrame === 'function' ? animationFrames() : NEVER;
  const led = frames.pipe(
    take(1),
    concatMap(({ timestamp }) => timer(Math.max(0, timestamp + LEAD_MS - performance.now()))),
  );
  return race(led, timer(FRAMELESS_MS));
}
