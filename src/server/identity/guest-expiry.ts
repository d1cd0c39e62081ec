import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import type { ExchangeApi } from '../../exchange/exchange-api';
import { every, type Cancel, type Clock } from '../../exchange/ports/clock';
import type { GuestStore } from './guest-store';

const SHORTEST_TICK_MS = 1000;
const LONGEST_TICK_MS = 300_000;
/** A guest's stored time is renewed once a tick, so it may be behind by up to this many. */
const SLACK_TICKS = 2;

export interface GuestExpiryPorts {
  readonly store: GuestStore;
  readonly exchange: Pick<ExchangeApi, 'command' | 'orders'>;
  readonly streams: { accountIds(): string[] };
  readonly clock: Clock;
  readonly log: Logger;
}

/** Erases guests that have made no request and had no stream open for a set time. Every server runs one. */
export class GuestExpiry {
  private readonly tickMs: number;
  private readonly stopTicking: Cancel | undefined;
  /** The guests whose time was stored during this tick, and whether each was still there. */
  private readonly seen = new Map<string, Promise<boolean>>();
  /** After a start or a storage failure, guests get time to reconnect before any is judged. */
  private soundTicks = 0;
  private enrolled = false;
  private working: Promise<void> | undefined;
  private closed = false;

  /** @param idleSeconds Without it, no guest expires. */
  constructor(
    private readonly idleSeconds: number | undefined,
    private readonly ports: GuestExpiryPorts,
  ) {
    const idleMs = idleSeconds === undefined ? undefined : idleSeconds * 1000;
    this.tickMs = Math.min(Math.max((idleMs ?? 0) / 10, SHORTEST_TICK_MS), LONGEST_TICK_MS);
    if (idleMs === undefined) {
      // Times from an earlier run would go stale now, and count against guests if it were turned on again.
      this.work(() => this.pace(ports.store.forgetTimes()));
    } else {
      this.stopTicking = every(ports.clock, this.tickMs, () => void this.tick(idleMs));
      this.work(() => this.enrol());
    }
  }

  /** Call before acting for a guest. It is stored first, so no server expires a guest that another is serving. */
  async see(accountId: string): Promise<boolean> {
    if (this.idleSeconds === undefined) return true;
    const { store, clock } = this.ports;
    const seen =
      this.seen.get(accountId) ??
      store.see(accountId, clock.now()).catch((error: unknown) => {
        this.fail(error);
        return true;
      });
    this.seen.set(accountId, seen);
    return seen;
  }

  async close(): Promise<void> {
    this.closed = true;
    this.stopTicking?.();
    await this.working;
  }

  private async tick(idleMs: number): Promise<void> {
    const { store, streams, clock } = this.ports;
    const now = clock.now();
    this.seen.clear();
    try {
      await this.pace(store.seeAll(streams.accountIds(), now));
      if (++this.soundTicks > SLACK_TICKS)
        this.work(() => this.sweep(now - idleMs - SLACK_TICKS * this.tickMs));
    } catch (error) {
      this.fail(error);
    }
  }

  private async enrol(): Promise<void> {
    await this.pace(this.ports.store.enrol(this.ports.clock.now()));
    this.enrolled = true;
  }

  private async sweep(before: number): Promise<void> {
    const { store, exchange, log } = this.ports;
    if (!this.enrolled) await this.enrol();
    while (!this.closed) {
      const accountId = await store.longestUnseen(before);
      if (accountId === undefined) return;
      if (await store.expire(accountId, before)) {
        while ((await exchange.orders(accountId, { status: 'open', limit: 1 })).orders.length > 0)
          await exchange.command(accountId, { id: randomUUID(), type: 'cancelAll' });
        await this.pace(store.erase(accountId));
        log.info({ accountId }, 'An idle guest has expired');
      }
      await this.pause();
    }
  }

  /** One job at a time. What one leaves undone, the next takes up. */
  private work(job: () => Promise<void>): void {
    this.working ??= job()
      .catch((error: unknown) => this.fail(error))
      .finally(() => (this.working = undefined));
  }

  private async pace(steps: AsyncGenerator<void>): Promise<void> {
    while (!this.closed && !(await steps.next()).done) await this.pause();
  }

  private pause(): Promise<void> {
    return new Promise((resolve) => this.ports.clock.soon(resolve));
  }

  private fail(error: unknown): void {
    this.soundTicks = 0;
    this.ports.log.warn({ err: error }, 'Expiring idle guests is put off');
  }
}
