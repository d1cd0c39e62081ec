import { concatMap, ignoreElements, map, merge, Subject, takeUntil, tap, timer } from 'rxjs';
import { marbles } from '../../testing/fake-backend';
import { beforeFrame, FRAMELESS_MS, LEAD_MS } from './before-frame';
import { BATCH_LENGTH } from './message-batch';
import { serveSocket } from './serve-socket';
import { socketWorker } from './socket-worker';
import { BATCHES_PER_RECEIPT } from './socket-worker-messages';

const REQUESTS = { c: { op: 'connect', url: 'ws://host' }, t: { op: 'taken' } };
const told = (messages) => messages.pipe(map(({ type, texts }) => texts?.join('') ?? type));
const TOLD = { r: 'ready', z: 'closed' };

describe('serveSocket', () => {
  it('passes a message after a calm at once, batches the rest, and loses none at the close', () => {
    marbles(({ cold, hot, expectObservable }) => {
      const messages = serveSocket(hot('-c', REQUESTS), () => cold('-abc---de|'), timer(3));
      expectObservable(told(messages)).toBe('r-a--x--d--(ez|)', { ...TOLD, a: 'a', x: 'bc', d: 'd', e: 'e' });
    });
  });

  it('runs only so far ahead of the page', () => {
    const sent = [];
    marbles(({ cold, hot }) => {
      const socket = () => cold('-1-2-3-4-5-6-7-8-9');
      told(serveSocket(hot('c 50ms t', REQUESTS), socket, timer(1))).subscribe((text) => sent.push(text));
      timer(49).subscribe(() => expect(sent.length).toBe(1 + 2 * BATCHES_PER_RECEIPT));
    });
    expect(sent).toEqual(['ready', ...'123456', '789']);
  });

  it('closes the socket of a page that takes nothing', () => {
    marbles(({ cold, hot, expectSubscriptions }) => {
      const socket = cold('-x-x-x-x-x-x-y-y', { x: 'x', y: 'y'.repeat(BATCH_LENGTH / 2 + 1) });
      serveSocket(hot('c', REQUESTS), () => socket, timer(1)).subscribe();
      expectSubscriptions(socket.subscriptions).toBe('^ 14ms !');
    });
  });
});

describe('beforeFrame', () => {
  it('comes a fixed time into the next frame, and without frames too', () => {
    spyOn(performance, 'now').and.returnValue(5);
    marbles(({ animate, expectObservable }) => {
      animate('---x');
      expectObservable(beforeFrame()).toBe(`${3 + LEAD_MS - 2}ms (x|)`, { x: 0 });
      expectObservable(beforeFrame(), '100ms ^').toBe(`${100 + FRAMELESS_MS}ms (x|)`, { x: 0 });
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
    const [heard, sent] = [[], []];
    let worker;
    marbles(({ cold }) => {
      const socket = (url, outgoing) =>
        merge(
          outgoing.pipe(
            tap((text) => sent.push(`${text} to ${url}`)),
            ignoreElements(),
          ),
          cold('a-b-c-d-e-f-g-h-i-j-k-l'),
        );
      const running = socketWorker(() => (worker = workerOver(socket)))
        .pipe(concatMap((open) => open('ws://host', cold('-s'))))
        .subscribe((text) => heard.push(text));
      timer(100).subscribe(() => running.unsubscribe());
    });
    expect([heard.join(''), sent]).toEqual(['abcdefghijkl', ['s to ws://host']]);
    expect(worker.terminate).toHaveBeenCalled();
  });

  it('offers nothing where a worker is forbidden', () => {
    marbles(({ expectObservable }) => {
      expectObservable(socketWorker(() => new Worker('http://[bad'))).toBe('|');
    });
  });
});
