import type { Server } from 'node:net';
import type { Config } from '../config/config-schema';
import { networkOf } from './client-address';
import { KeyedCounter } from './keyed-counter';

/** TCP connections allowed beyond the streams, for requests and for telling a stream why it is refused. */
export const SPARE_CONNECTIONS = 10_000;

/** One address may have half of the spare connections. Behind a proxy, all of them are the proxy's. */
export function limitConnections(server: Server, { limits, trustProxy }: Config): void {
  server.maxConnections = limits.connections + SPARE_CONNECTIONS;
  if (trustProxy > 0) return;
  const open = new KeyedCounter();
  server.on('connection', (socket) => {
    const address = networkOf(socket.remoteAddress ?? '') ?? 'unknown';
    if (open.of(address) >= limits.connectionsPerAddress + SPARE_CONNECTIONS / 2) socket.destroy();
    else socket.once('close', open.add(address));
  });
}
