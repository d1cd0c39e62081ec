import { EventEmitter } from 'node:events';
import { configSchema } from '../config/config-schema';
import { limitConnections, SPARE_CONNECTIONS } from './connection-limits';

describe('limitConnections', () => {
  const connectAll = (trustProxy) => {
    const server = new EventEmitter();
    limitConnections(server, configSchema.parse({ trustProxy, limits: { connectionsPerAddress: 1 } }));
    const connect = (remoteAddress) => {
      const socket = Object.assign(new EventEmitter(), { remoteAddress, dropped: false });
      socket.destroy = () => (socket.dropped = true);
      server.emit('connection', socket);
      return socket;
    };
    return { connect, held: Array.from({ length: 1 + SPARE_CONNECTIONS / 2 }, () => connect('192.0.2.1')) };
  };

  it('keeps some TCP connections from any one address', () => {
    const { connect, held } = connectAll(0);
    expect([held.at(-1), connect('192.0.2.1'), connect('192.0.2.2')].map(({ dropped }) => dropped)).toEqual([
      false,
      true,
      false,
    ]);
    held[0].emit('close');
    expect(connect('192.0.2.1').dropped).toBeFalse();
  });

  it('lets a proxy have them all', () => {
    expect(connectAll(1).connect('192.0.2.1').dropped).toBeFalse();
  });
});
