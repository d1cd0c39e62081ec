import { STATUS_CODES, type IncomingMessage, type Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { API_PREFIX } from '../../protocol/frames';
import { parseInput } from '../../protocol/parse';
import { refuse, toProblem, type Problem } from '../../protocol/problem';
import { streamQuerySchema } from '../../protocol/queries';
import { clientAddress } from '../guards/client-address';
import { screenRequest } from '../guards/request-guards';
import { nodeClock } from '../platform/node-clock';
import { WriteRounds } from '../streams/frame-writer';
import { SocketSession } from '../streams/socket-session';
import { problemHeaders } from './problems';
import type { Services } from './services';

/** Accepts WebSockets. The URL may carry a first subscription, which saves a round trip. */
export function addSocket(server: Server, services: Services): void {
  const sockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    // One message a turn, so that a flood on one socket takes turns with everyone else.
    allowSynchronousEvents: false,
    maxPayload: services.config.limits.frameBytes,
  });
  const rounds = new WriteRounds(nodeClock);

  async function upgrade(request: IncomingMessage, connection: Duplex, head: Buffer): Promise<void> {
    screenRequest(request, services);
    const address = clientAddress(request, services.config.trustProxy);
    services.rates.requests.take(address);
    services.scheduler.admit(address);
    await new Promise<void>((resolve) => services.scheduler.run(address, resolve));
    services.rates.readBytes.check(address);
    const [path, search] = (request.url ?? '').split('?');
    if (path !== `${API_PREFIX}/ws`) refuse('not_found', `The WebSocket is at ${API_PREFIX}/ws.`);
    const query = parseInput(streamQuerySchema, Object.fromEntries(new URLSearchParams(search)), 'query');
    const caller = await services.sessions.identify(request.headers);
    services.streams.admit(address);
    sockets.handleUpgrade(request, connection, head, (socket) => {
      new SocketSession(socket, connection, { caller, address }, services, rounds).start(
        query.channels,
        query.resume,
      );
    });
  }

  server.on('upgrade', (request: IncomingMessage, connection: Duplex, head: Buffer) => {
    connection.on('error', () => connection.destroy());
    upgrade(request, connection, head).catch((error: unknown) => refuseUpgrade(connection, toProblem(error)));
  });
}

function refuseUpgrade(connection: Duplex, problem: Problem): void {
  const body = JSON.stringify(problem);
  const headers = {
    ...problemHeaders(problem),
    'content-length': Buffer.byteLength(body),
    connection: 'close',
  };
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
  const status = `HTTP/1.1 ${problem.status} ${STATUS_CODES[problem.status] ?? ''}\r\n`;
  connection.end(`${status}${lines.join('')}\r\n${body}`, () => connection.destroy());
}
