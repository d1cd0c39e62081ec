import { cold, hot } from 'jasmine-marbles';
import { concatMap, ignoreElements, map, merge, Subject, takeUntil, tap, timer } from 'rxjs';
import { during, expectTogether, inVirtualTime, lifetime } from '../../testing/marbles';
import { BATCH_LENGTH } from './message-batch';
import { beforeFrame, FRAMELESS_MS, LEAD_MS, serveSocket } from './serve-socket';
import { socketWorker } from './socket-worker';

const REQUESTS = { c: { op: 'connect', url: 'ws://host' }, t: { op: 'taken' } };
const told = (messages) => messages.pipe(map(({ type, texts }) => texts?.join('') ?? type));
const TOLD = { r: 'ready', z: 'closed', ...Object.fromEntries([...'ade123456'].map((text) => [text, text])) };

describe('serveSocket', () => {
  it('passes a message after a calm at once, batches the rest, and loses none at the close', () => {
    inVirtualTime(() => {
      const requests = hot(' -c', REQUESTS);
      const socket = cold('   -abc---de|');
      const expected = cold('r-a--x--d--(ez|)', { ...TOLD, x: 'bc' });

      expect(told(serveSocket(requests, () => socket, timer(3)))).toBeObservable(expected);
    });
  });

  it('runs only six batches ahead of the page', () => {
    inVirtualTime(() => {
      const requests = hot(' c----------------- 33ms t', REQUESTS);
      const socket = cold('  -1-2-3-4-5-6-7-8-9');
      const expected = cold('r1-2-3-4-5-6------ 33ms x', { ...TOLD, x: '789' });

      expect(told(serveSocket(requests, () => socket, timer(1)))).toBeObservable(expected);
    });
  });

  it('closes the socket of a page that takes nothing', () => {
    inVirtualTime(({ flush }) => {
      const socket = cold('-x-x-x-x-x-x-y-y', { x: 'x', y: 'y'.repeat(BATCH_LENGTH / 2 + 1) });
      const isOpen = '     ^--------------!';

      serveSocket(hot('c', REQUESTS), () => socket, timer(1)).subscribe();
      flush();
      expect(socket).toHaveSubscriptions(lifetime(isOpen));
    });
  });
});

describe('beforeFrame', () => {
  it('comes a fixed time into the next frame, and without frames too', () => {
    spyOn(performance, 'now').and.returnValue(5);
    inVirtualTime(({ animate }) => {
      animate('---x');

      expectTogether(
        [beforeFrame(), cold(`${3 + LEAD_MS - 2}ms (x|)`, { x: 0 })],
        [during('100ms ^', beforeFrame()), cold(`${100 + FRAMELESS_MS}ms (x|)`, { x: 0 })],
      );
    });
  });
});

describe('socketWorker', () => {
  /** A worker that runs the real code over `socket`. A message takes a millisecond each way. */
  function workerOver(socket) {
    const [requests, ended] = [new Subject(), new Subject()];
    const worker = Object.assign(new EventTarget(), {
      postMessage: (request) => timer(1).subscribe(() => requests.next(request)),
      terminate: jasmine.createSpy('terminate').and.callFake(() => ended.next(0)),
    });
    serveSocket(requests, socket, timer(1))
      .pipe(takeUntil(ended))
      .subscribe((data) =>
        timer(1).subscribe(() => worker.dispatchEvent(new MessageEvent('message', { data }))),
      );
    return worker;
  }

  it('carries both ways for longer than its credit, and ends the worker when unsubscribed from', () => {
    inVirtualTime(() => {
      const incoming = cold('   a-b-c-d-e-f-g-h-i-j-k-l');
      const received = cold(' ---a-b-c-d-e-f-g-h-i-j-k-l');
      const outgoing = cold('    -s');
      const onTheWire = cold('-----s', { s: 's to ws://host' });

      const sent = new Subject();
      const socket = (url, texts) =>
        merge(
          texts.pipe(
            tap((text) => sent.next(`${text} to ${url}`)),
            ignoreElements(),
          ),
          incoming,
        );
      let worker;
      const texts = socketWorker(() => (worker = workerOver(socket))).pipe(
        concatMap((open) => open('ws://host', outgoing)),
      );
      expectTogether([during('^ 99ms !', texts), received], [sent, onTheWire]);
      expect(worker.terminate).toHaveBeenCalled();
    });
  });

  it('offers nothing where a worker is forbidden', () => {
    expect(socketWorker(() => new Worker('http://[bad'))).toBeObservable(cold('|'));
  });
});
