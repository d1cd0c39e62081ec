import { once } from 'node:events';
import { createServer } from 'node:net';
import { reservePort } from './reserve-port';

describe('reservePort', () => {
  const listen = async (port) => {
    const server = createServer().listen(port, '127.0.0.1');
    await once(server, 'listening');
    return server;
  };

  it('gives a port that can be listened on, and keeps it reserved once the listener has gone', async () => {
    const port = await reservePort();
    await once((await listen(port)).close(), 'close');
    await expectAsync(reservePort(port, port)).toBeRejectedWithError(/is taken/);
  });

  it('passes over a port that another program listens on', async () => {
    const other = await listen(0);
    const { port } = other.address();
    await expectAsync(reservePort(port, port)).toBeRejectedWithError(/is taken/);
    other.close();
  });
});
