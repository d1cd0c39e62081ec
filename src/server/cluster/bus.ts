import { setTimeout as sleep } from 'node:timers/promises';
import { connect, headers, type Msg, type NatsConnection } from '@nats-io/transport-node';
import type { Logger } from 'pino';
import { causeOf, UserError } from '../user-error';

/** Room left in each NATS message for its headers. */
const HEADER_BYTES = 256;
const FLUSH_MS = 1000;
const PART = 'Tickbook-Part';

/** Carries JSON between nodes, at most once and in each sender's order. Whoever uses it repairs losses. */
export interface Bus {
  /** Never throws: a message that cannot be sent is lost, as any may be. */
  publish(subject: string, json: string): void;
  subscribe(subject: string, listener: (json: string) => void): () => void;
}

export class NatsBus implements Bus {
  private downSince: number | undefined;

  private constructor(
    private readonly nats: NatsConnection,
    private readonly prefix: string,
    private readonly log: Logger,
  ) {
    void this.watch();
  }

  /** How long it has been without NATS. Zero while it is connected. */
  get downMs(): number {
    return this.downSince === undefined ? 0 : 1 + performance.now() - this.downSince;
  }

  /** `urls` is comma-separated. `prefix` keeps apart the clusters that share a NATS server. */
  static async open(urls: string, prefix: string, log: Logger): Promise<NatsBus> {
    try {
      const servers = urls.split(',').map((url) => new URL(url.trim()));
      const [user, pass] = [servers[0]?.username, servers[0]?.password].map((part) =>
        decodeURIComponent(part ?? ''),
      );
      const nats = await connect({
        servers: servers.map(({ host }) => host),
        ...(pass ? { user, pass } : user ? { token: user } : {}),
        ...(servers[0]?.protocol === 'tls:' && { tls: {} }),
        name: 'tickbook',
        timeout: 3000,
        maxReconnectAttempts: -1,
        reconnectTimeWait: 250,
        pingInterval: 2000,
        ignoreAuthErrorAbort: true,
      });
      return new NatsBus(nats, prefix, log);
    } catch (error) {
      throw new UserError(`Cannot connect to NATS: ${causeOf(error)}.`);
    }
  }

  /** A whole book can be larger than NATS allows, so a long message goes in numbered parts. */
  publish(subject: string, json: string): void {
    // The client would otherwise keep every message in memory until it reconnects.
    if (this.downSince !== undefined) return;
    const bytes = Buffer.from(json);
    const size = (this.nats.info?.max_payload ?? 1024 * 1024) - HEADER_BYTES;
    const count = Math.ceil(bytes.length / size);
    try {
      if (count <= 1) this.nats.publish(`${this.prefix}.${subject}`, bytes);
      for (let index = 0; count > 1 && index < count; index++) {
        const numbered = headers();
        numbered.set(PART, `${index}/${count}`);
        this.nats.publish(`${this.prefix}.${subject}`, bytes.subarray(index * size, (index + 1) * size), {
          headers: numbered,
        });
      }
    } catch (error) {
      this.log.debug({ err: error }, 'A cluster message was not sent');
    }
  }

  subscribe(subject: string, listener: (json: string) => void): () => void {
    let parts: Uint8Array[] = [];
    const receive = ({ data, headers: received }: Msg): void => {
      const [index = 0, count = 1] = received?.get(PART).split('/').map(Number) ?? [];
      if (index === 0) parts = [];
      if (index === parts.length) parts.push(data);
      if (parts.length === count) listener(Buffer.concat(parts.splice(0)).toString());
    };
    const subscription = this.nats.subscribe(`${this.prefix}.${subject}`, {
      callback: (error, message) => {
        try {
          if (error) throw error;
          receive(message);
        } catch (cause) {
          this.log.warn({ err: cause }, 'A cluster message could not be handled');
        }
      },
    });
    return () => subscription.unsubscribe();
  }

  async close(): Promise<void> {
    if (this.downSince === undefined)
      await Promise.race([
        this.nats.flush().catch(() => undefined),
        sleep(FLUSH_MS, undefined, { ref: false }),
      ]);
    this.downSince ??= performance.now();
    await this.nats.close();
  }

  private async watch(): Promise<void> {
    for await (const { type } of this.nats.status()) {
      if (type !== 'disconnect' && type !== 'reconnect') continue;
      this.downSince = type === 'reconnect' ? undefined : (this.downSince ?? performance.now());
      this.log.warn(type === 'reconnect' ? 'NATS is back' : 'The connection to NATS was lost');
    }
  }
}
