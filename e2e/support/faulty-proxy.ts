import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

interface Link {
  client: Socket;
  server: Socket;
  /** What the server sends on it no longer reaches the client. */
  deaf: boolean;
}

/** A TCP proxy on loopback that breaks the connections through it on demand. */
export class FaultyProxy {
  private readonly links = new Set<Link>();
  private readonly listener = createServer({ allowHalfOpen: true, noDelay: true }, (client) =>
    this.join(client),
  );
  private condition: 'sound' | 'stalled' | 'losingReplies' = 'sound';

  private constructor(private readonly port: number) {}

  /** `url` is that of a server on 127.0.0.1. */
  static async before(url: string) {
    const proxy = new FaultyProxy(Number(new URL(url).port));
    await once(proxy.listener.listen(0, '127.0.0.1'), 'listening');
    return proxy;
  }

  get url() {
    return `http://127.0.0.1:${(this.listener.address() as AddressInfo).port}`;
  }

  /** Resets every connection. */
  drop() {
    for (const { client } of this.links) client.resetAndDestroy();
  }

  /** Ends every connection towards the client alone, wherever it has got to. The server is not told. */
  halfClose() {
    for (const link of this.links) {
      link.deaf = true;
      link.client.end();
    }
  }

  /** Holds every byte, on new connections too, and closes nothing. After `heal` it all arrives late. */
  stall() {
    this.condition = 'stalled';
    for (const { client, server } of this.links) for (const socket of [client, server]) socket.pause();
  }

  /** Lets requests through and throws away what comes back, until `heal`. */
  loseReplies() {
    this.condition = 'losingReplies';
  }

  heal() {
    if (this.condition === 'losingReplies') this.drop();
    this.condition = 'sound';
    for (const { client, server } of this.links) for (const socket of [client, server]) socket.resume();
  }

  async close() {
    for (const { client } of this.links) client.destroy();
    await once(this.listener.close(), 'close');
  }

  private join(client: Socket) {
    const server = connect({ host: '127.0.0.1', port: this.port, allowHalfOpen: true, noDelay: true });
    const link = { client, server, deaf: false };
    this.links.add(link);
    client.on('data', (chunk) => server.write(chunk));
    server.on('data', (chunk) => {
      if (!link.deaf && this.condition !== 'losingReplies') client.write(chunk);
    });
    client.on('end', () => server.end()).on('error', () => client.destroy());
    server.on('end', () => client.end()).on('error', () => client.destroy());
    client.on('close', () => {
      this.links.delete(link);
      server.destroy();
    });
    if (this.condition === 'stalled') for (const socket of [client, server]) socket.pause();
  }
}
