import { DOCUMENT, Injector } from '@angular/core';
import { cold } from 'jasmine-marbles';
import { NEVER } from 'rxjs';
import { heartbeat } from '../../testing/fake-backend';
import { during, expectTogether, inVirtualTime } from '../../testing/marbles';
import { fakeConnections, SERVER } from '../testing/fake-connections';
import { SseTransport } from './sse-transport';

const book = { channel: 'book:sim:BTC-USD', position: { epoch: 'e', seq: 7 } };
const tickers = { channel: 'tickers', position: undefined };
const INTERESTS = { a: [book], 0: [], b: [book, tickers] };

const first = 'https://127.0.0.1/desk/api/v1/stream?channels=book:sim:BTC-USD&resume=e.7';
const second = 'https://127.0.0.1/desk/api/v1/stream?channels=book:sim:BTC-USD,tickers&resume=e.7';
/** A small letter opens a stream, and its capital closes it. */
const CALLS = { a: { connect: first }, A: { close: first }, b: { connect: second }, B: { close: second } };

function open(interests) {
  const providers = [SseTransport, { provide: DOCUMENT, useValue: { baseURI: 'https://127.0.0.1/desk/' } }];
  return Injector.create({ providers }).get(SseTransport).open(interests);
}

describe('SseTransport', () => {
  it('reopens once, with a cursor, for changes made together, and fails when the stream does', () => {
    inVirtualTime(() => {
      const interests = cold('a-(0b)', INTERESTS);
      const reopened = cold('   --------hE', SERVER);
      const calls = cold('    a-(Ab)-----B', CALLS);
      const messages = cold(' ----------h#', { h: heartbeat }, jasmine.any(Error));

      expectTogether([fakeConnections('EventSource', NEVER, reopened), calls], [open(interests), messages]);
    });
  });

  it('opens nothing until a channel is wanted, and closes when unsubscribed from', () => {
    inVirtualTime(() => {
      const watching = '      ^-----!';
      const interests = cold('0--a', INTERESTS);
      const calls = cold('    ---a--A', CALLS);

      expectTogether([fakeConnections('EventSource'), calls], [during(watching, open(interests)), cold('')]);
    });
  });
});
