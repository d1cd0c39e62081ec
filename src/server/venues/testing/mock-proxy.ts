import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';

/** A CONNECT proxy on a loopback port. Whatever host is named, it connects to that port on 127.0.0.1. */
class MockProxy {
  /** The target and the `Proxy-Authorization` of each tunnel asked for. */
  tunnels = [];
  /** A status to refuse with, `hang` to say nothing, or `cut` to close. */
  fault;
  sockets = new Set();

  private readonly http = createServer().on('connect', (request, socket) => this.tunnel(request, socket));

  async start() {
    await once(this.http.listen(0, '127.0.0.1'), 'listening');
    this.host = `127.0.0.1:${this.http.address().port}`;
    return this;
  }

  async close() {
    for (const socket of this.sockets) socket.destroy();
    await new Promise((resolve) => this.http.close(resolve));
  }

  private tunnel({ url, headers }, socket) {
    this.tunnels.push({ target: url, authorization: headers['proxy-authorization'] });
    this.sockets.add(socket);
    socket.on('error', () => socket.destroy()).on('close', () => this.sockets.delete(socket));
    if (this.fault === 'cut') return socket.destroy();
    if (this.fault === 'hang') return socket.resume().on('end', () => socket.destroy());
    if (this.fault) return socket.end(`HTTP/1.1 ${this.fault} Refused\r\n\r\n`);
    const upstream = connect(Number(url.split(':').at(-1)), '127.0.0.1', () => {
      socket.write('HTTP/1.1 200 Connected\r\n\r\n');
      socket.pipe(upstream).pipe(socket);
    });
    upstream.on('error', () => socket.destroy());
    socket.on('close', () => upstream.destroy());
  }
}

/** Call in a `describe`. Returns a function that starts a proxy, closed after the spec. */
export function useProxies() {
  const running = [];
  afterEach(() => Promise.all(running.splice(0).map((proxy) => proxy.close())));
  return async () => running[running.push(await new MockProxy().start()) - 1];
}
