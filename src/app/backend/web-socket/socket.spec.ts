import { cold, hot } from 'jasmine-marbles';
import { NEVER } from 'rxjs';
import { during, expectTogether, inVirtualTime } from '../../testing/marbles';
import { fakeConnections, SERVER } from '../testing/fake-connections';
import { HANDSHAKE_GRACE_MS, ownSocket } from './socket';

const url = 'ws://127.0.0.1/';
const CALLS = { n: { connect: url }, 1: { send: 1 }, 2: { send: 2 }, x: { close: url } };
const TEXTS = { h: SERVER.h.data };

describe('ownSocket', () => {
  it('connects only when subscribed to, and closes when unsubscribed from', () => {
    inVirtualTime(() => {
      const watching = '     --^-----!';
      const server = cold('    -O-h---h', SERVER);
      const received = cold('-----h', TEXTS);
      const calls = cold('   --n-----x', CALLS);

      expectTogether(
        [fakeConnections('WebSocket', server), calls],
        [during(watching, ownSocket(url, NEVER)), received],
      );
    });
  });

  it('gives each subscriber a socket of its own', () => {
    inVirtualTime(() => {
      const sockets = fakeConnections('WebSocket', cold('-Oh', SERVER), cold('-O--h', SERVER));
      const socket = ownSocket(url, NEVER);

      expectTogether(
        [sockets, cold('               n--n', CALLS)],
        [socket, cold('                --h', TEXTS)],
        [during('---^', socket), cold('-------h', TEXTS)],
      );
    });
  });

  it('sends from when the socket opens, and ends when it closes', () => {
    inVirtualTime(() => {
      const server = cold('  --O--h-X', SERVER);
      const outgoing = cold('  1-2');
      const calls = cold('   n-1-2--x', CALLS);
      const received = cold('-----h-|', TEXTS);

      expectTogether([fakeConnections('WebSocket', server), calls], [ownSocket(url, outgoing), received]);
    });
  });

  it('sends nothing on a socket that the server is closing', () => {
    inVirtualTime(() => {
      const server = cold(' -O-C', SERVER);
      const outgoing = hot('--1-2');
      const calls = cold('  n-1', CALLS);

      expectTogether([fakeConnections('WebSocket', server), calls], [ownSocket(url, outgoing), cold('')]);
    });
  });

  it('lets a handshake finish before it closes, and sends nothing', () => {
    inVirtualTime(() => {
      const watching = '   ^-!';
      const server = cold('-----O', SERVER);
      const calls = cold(' n----x', CALLS);

      expectTogether(
        [fakeConnections('WebSocket', server), calls],
        [during(watching, ownSocket(url, cold('1'))), cold('')],
      );
    });
  });

  it('closes a socket whose handshake has had long enough', () => {
    inVirtualTime(() => {
      const watching = '  ^-!';
      const calls = cold(`n- ${HANDSHAKE_GRACE_MS}ms x`, CALLS);

      expectTogether(
        [fakeConnections('WebSocket'), calls],
        [during(watching, ownSocket(url, NEVER)), cold('')],
      );
    });
  });
});
