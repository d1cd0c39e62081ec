import { DOCUMENT, Injector } from '@angular/core';
import { cold, hot } from 'jasmine-marbles';
import { concatWith, ignoreElements, NEVER, of, repeat, Subject, tap } from 'rxjs';
import { heartbeat } from '../../testing/fake-backend';
import { during, expectTogether, inVirtualTime } from '../../testing/marbles';
import { fakeConnections, SERVER } from '../testing/fake-connections';
import { BUSY_LOAD } from './move-when-busy';
import { SOCKET_WORKER } from './socket-worker';
import { WebSocketTransport } from './web-socket-transport';

const url = 'wss://127.0.0.1/desk/api/v1/ws';
const book = { channel: 'book:sim:BTC-USD', position: { epoch: 'e', seq: 7 } };
const tickers = { channel: 'tickers', position: undefined };
const CALLS = {
  n: { connect: url },
  b: { send: { op: 'subscribe', channels: [book.channel], resume: 'e.7' } },
  u: { send: { op: 'unsubscribe', channels: [book.channel] } },
  t: { send: { op: 'subscribe', channels: ['tickers'] } },
  x: { close: url },
};

function open(interests, worker = NEVER) {
  const providers = [
    WebSocketTransport,
    { provide: DOCUMENT, useValue: { baseURI: 'https://127.0.0.1/desk/' } },
    { provide: SOCKET_WORKER, useValue: worker },
  ];
  return Injector.create({ providers }).get(WebSocketTransport).open(interests);
}

describe('WebSocketTransport', () => {
  it('connects on subscription, sends each change of channels, and ends with the socket', () => {
    inVirtualTime(() => {
      const watching = '      --^';
      const server = cold('     -O-h-------X', SERVER);
      const interests = cold('   b---t', { b: [book], t: [tickers] });
      const calls = cold('    --nb---(ut)--x', CALLS);
      const messages = cold(' -----h-------|', { h: heartbeat });

      expectTogether(
        [fakeConnections('WebSocket', server), calls],
        [during(watching, open(interests)), messages],
      );
    });
  });

  it('closes the socket when unsubscribed from', () => {
    inVirtualTime(() => {
      const watching = '   ^---!';
      const server = cold('-O', SERVER);
      const calls = cold(' nb--x', CALLS);

      expectTogether(
        [fakeConnections('WebSocket', server), calls],
        [during(watching, open(cold('b', { b: [book] }))), cold('')],
      );
    });
  });

  it('moves a busy socket to the worker, and resumes there from the last frame applied', () => {
    inVirtualTime(() => {
      const interest = { ...book };
      const asked = new Subject();
      const inWorker = (address, outgoing) =>
        outgoing.pipe(
          tap((text) => asked.next([address, JSON.parse(text)])),
          ignoreElements(),
        );
      const resumed = [url, { ...CALLS.b.send, resume: 'e.99' }];
      const flood = of(SERVER.h).pipe(repeat(BUSY_LOAD));

      const server = cold('   -O---|', SERVER).pipe(concatWith(flood));
      const applied = hot('   ---p', { p: { epoch: 'e', seq: 99 } });
      const onPage = cold('   nb---x', CALLS);
      const offPage = cold('  -----r', { r: resumed });

      applied.subscribe((position) => (interest.position = position));
      expectTogether(
        [fakeConnections('WebSocket', server), onPage],
        [asked, offPage],
        [open(cold('i', { i: [interest] }), of(inWorker)).pipe(ignoreElements()), cold('')],
      );
    });
  });
});
