import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { headers, type Msg, type NatsConnection } from '@nats-io/transport-node';
import type { Logger } from 'pino';
import { connectNats, natsCause } from './connect-nats';
import { formatLabel, parseLabel, PartJoiner } from './parts';
import type { Subject } from './subjects';

/** Room left in each NATS message for its headers. */
const HEADER_BYTES = 96;
const FLUSH_MS = 1000;
const PART = 'Tickbook-Part';

/** Carries JSON between nodes, at most once and in each sender's order. Whoever uses it repairs losses. */
export interface Bus {
  /** Never throws: a message that cannot be sent is lost, as any may be. */
  publish(subject: Subject, json: string): void;
  subscribe(subject: Subject, listener: (json: string) => void): () => void;
}

export class NatsBus implements Bus {
  /** How often the connection has been lost. */
  disconnects = 0;
  private downSince: number | undefined;
  private readonly sender = randomBytes(6).toString('hex');
  private longMessages = 0;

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
    return new NatsBus(await connectNats(urls), prefix, log);
  }

  /** A whole book can be larger than NATS allows, so a long message goes in numbered parts. */
  publish(subject: Subject, json: string): void {
    // The client would otherwise keep every message in memory until it reconnects.
    if (this.downSince !== undefined) return;
    const bytes = Buffer.from(json);
    const most = this.nats.info?.max_payload ?? 1024 * 1024;
    try {
      if (bytes.length <= most) this.nats.publish(`${this.prefix}.${subject}`, bytes);
      else this.publishParts(`${this.prefix}.${subject}`, bytes, Math.max(1, most - HEADER_BYTES));
    } catch (error) {
      this.log.debug({ err: error }, 'A cluster message was not sent');
    }
  }

  subscribe(subject: Subject, listener: (json: string) => void): () => void {
    let joiner: PartJoiner | undefined;
    const receive = (message: Msg): void => {
      const label = message.headers?.get(PART);
      const whole = label
        ? (joiner ??= new PartJoiner()).add(parseLabel(label), message.data, performance.now())?.toString()
        : message.string();
      if (whole !== undefined) listener(whole);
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

  private publishParts(subject: string, bytes: Buffer, size: number): void {
    const label = {
      count: Math.ceil(bytes.length / size),
      sender: this.sender,
      message: ++this.longMessages,
    };
    for (let index = 0; index < label.count; index++) {
      const labelled = headers();
      labelled.set(PART, formatLabel({ ...label, index }));
      this.nats.publish(subject, bytes.subarray(index * size, (index + 1) * size), { headers: labelled });
    }
  }

  private async watch(): Promise<void> {
    let lastCause: string | undefined;
    for await (const status of this.nats.status()) {
      if (status.type === 'disconnect') {
        if (this.downSince === undefined) this.disconnects++;
        this.downSince ??= performance.now();
        this.log.warn('The connection to NATS was lost');
      } else if (status.type === 'reconnect') {
        this.downSince = lastCause = undefined;
        this.log.warn('NATS is back');
      } else if (status.type === 'error' && natsCause(status.error) !== lastCause) {
        lastCause = natsCause(status.error);
        this.log.warn({ cause: lastCause }, 'NATS reported an error');
      }
    }
  }
}
