import { DOCUMENT, Injector } from '@angular/core';
import { BehaviorSubject, ignoreElements, NEVER, of, tap, timer } from 'rxjs';
import { heartbeat, marbles } from '../testing/fake-backend';
import { SseTransport } from './sse/sse-transport';
import { BUSY_LOAD } from './web-socket/move-when-busy';
import { HANDSHAKE_GRACE_MS } from './web-socket/socket';
import { SOCKET_WORKER } from './web-socket/socket-worker';
import { WebSocketTransport } from './web-socket/web-socket-transport';

const book = { channel: 'book:sim:BTC-USD', position: { epoch: 'e', seq: 7 } };
const tickers = { channel: 'tickers', position: undefined };

function create(Transport, worker = NEVER) {
  const page = { provide: DOCUMENT, useValue: { baseURI: 'https://127.0.0.1/desk/' } };
  return Injector.create({ providers: [Transport, page, { provide: SOCKET_WORKER, useValue: worker }] }).get(
    Transport,
  );
}

/** Replaces a browser connection class, and returns the list of its instances. */
function fake(name) {
  const made = [];
  spyOn(window, name).and.callFake(function (url) {
    const sent = [];
    const target = Object.assign(new EventTarget(), {
      url: decodeURIComponent(String(url)),
      sent,
      CONNECTING: 0,
      OPEN: 1,
      readyState: 0,
      send: (text) => sent.push(JSON.parse(text)),
      close: jasmine.createSpy('close'),
      fire: (type, data) => target.dispatchEvent(new MessageEvent(type, { data: JSON.stringify(data) })),
    });
    made.push(target);
    return target;
  });
  return made;
}

describe('WebSocketTransport', () => {
  it('sends nothing on a socket that the server is closing', () => {
    const sockets = fake('WebSocket');
    const interests = new BehaviorSubject([book]);
    create(WebSocketTransport).open(interests).subscribe();
    sockets[0].readyState = 1;
    sockets[0].fire('open');
    sockets[0].readyState = 2;
    interests.next([book, tickers]);
    expect(sockets[0].sent.length).toBe(1);
  });

  it('connects on subscription, sends each change of channels, and ends with the socket', () => {
    const sockets = fake('WebSocket');
    const interests = new BehaviorSubject([book]);
    const messages = create(WebSocketTransport).open(interests);
    expect(sockets).toEqual([]);

    const received = [];
    const subscription = messages.subscribe((message) => received.push(message));
    const [socket] = sockets;
    socket.readyState = 1;
    socket.fire('open');
    socket.fire('message', heartbeat);
    interests.next([tickers]);
    socket.fire('close');

    expect(socket.url).toBe('wss://127.0.0.1/desk/api/v1/ws');
    expect(socket.sent).toEqual([
      { op: 'subscribe', channels: [book.channel], resume: 'e.7' },
      { op: 'unsubscribe', channels: [book.channel] },
      { op: 'subscribe', channels: ['tickers'] },
    ]);
    expect(received).toEqual([heartbeat]);
    expect(subscription.closed).toBeTrue();
  });

  it('moves a busy socket to the worker, and resumes there from the last frame applied', () => {
    const sockets = fake('WebSocket');
    const asked = [];
    const inWorker = (url, outgoing) =>
      outgoing.pipe(
        tap((text) => asked.push([url, JSON.parse(text)])),
        ignoreElements(),
      );
    const interest = { ...book };
    marbles(() => {
      create(WebSocketTransport, of(inWorker))
        .open(new BehaviorSubject([interest]))
        .subscribe();
      sockets[0].readyState = 1;
      interest.position = { epoch: 'e', seq: 99 };
      for (let count = 0; count < BUSY_LOAD; count++) sockets[0].fire('message', heartbeat);
    });
    expect(sockets[0].close).toHaveBeenCalled();
    expect(asked).toEqual([[sockets[0].url, { op: 'subscribe', channels: [book.channel], resume: 'e.99' }]]);
  });

  it('closes the socket when unsubscribed from', () => {
    const sockets = fake('WebSocket');
    const subscription = create(WebSocketTransport).open(new BehaviorSubject([])).subscribe();
    sockets[0].readyState = 1;
    subscription.unsubscribe();
    expect(sockets[0].close).toHaveBeenCalled();
  });

  it('closes a socket that is still connecting once it opens, or once it has had long enough', () => {
    const sockets = fake('WebSocket');
    const closed = () => sockets.map(({ close }) => close.calls.count());
    marbles(() => {
      const messages = create(WebSocketTransport).open(new BehaviorSubject([book]));
      messages.subscribe().unsubscribe();
      messages.subscribe().unsubscribe();
      expect(closed()).toEqual([0, 0]);
      sockets[0].fire('open');
      timer(HANDSHAKE_GRACE_MS - 1).subscribe(() => expect(closed()).toEqual([1, 0]));
    });
    expect(closed()).toEqual([1, 1]);
    expect(sockets[0].sent).toEqual([]);
  });
});

describe('SseTransport', () => {
  it('reopens once, with a cursor, for changes made together, and fails when the stream does', () => {
    const sources = fake('EventSource');
    marbles(({ cold, expectObservable }) => {
      const interests = cold('a-(bc)', { a: [book], b: [], c: [book, tickers] });
      timer(10).subscribe(() => sources[1].fire('message', heartbeat));
      timer(11).subscribe(() => sources[1].fire('error'));
      expectObservable(create(SseTransport).open(interests)).toBe(
        '10ms h#',
        { h: heartbeat },
        jasmine.any(Error),
      );
    });
    expect(sources.map(({ url }) => url)).toEqual([
      'https://127.0.0.1/desk/api/v1/stream?channels=book:sim:BTC-USD&resume=e.7',
      'https://127.0.0.1/desk/api/v1/stream?channels=book:sim:BTC-USD,tickers&resume=e.7',
    ]);
    expect(sources.map(({ close }) => close.calls.count())).toEqual([1, 1]);
  });
});
