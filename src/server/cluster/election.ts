import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import type { Logger } from 'pino';
import { causeOf } from '../platform/user-error';
import { beginTerm, readCounter } from '../storage/postgres/postgres-journal';
import { connect, PostgresSql } from '../storage/postgres/postgres-sql';
import { LEADER_LOCK } from '../storage/postgres/schema';

const POLL_MS = 250;
/** PostgreSQL ends a session that says nothing for this long, which takes the lock from a frozen leader. */
const FROZEN_MS = 6000;

/** One spell as leader. */
export interface Leadership {
  /** False once it cannot go on, and should make way. */
  readonly isSound: boolean;
  close(): Promise<void>;
}

export interface Candidate {
  /** Whether it could serve the other nodes just now. */
  readonly isFit: boolean;
  /** A new term has begun, here or elsewhere. */
  follow(term: number): void;
  lead(term: number): Promise<Leadership>;
}

/**
 * Leadership by a PostgreSQL advisory lock. The lock only picks a node; safety comes from the term, which
 * the winner raises and which every commit checks.
 */
export class Election {
  private stopped = false;
  private term: number | undefined;
  private readonly running: Promise<void>;

  constructor(
    private readonly url: string,
    private readonly candidate: Candidate,
    private readonly log: Logger,
  ) {
    this.running = this.run();
  }

  /** A leader stores everything before it lets go of the lock. */
  close(): Promise<void> {
    this.stopped = true;
    return this.running;
  }

  private async run(): Promise<void> {
    let lastCause: string | undefined;
    while (!this.stopped) {
      let session: pg.Client | undefined;
      try {
        session = await connect(this.url, { query_timeout: FROZEN_MS });
        await session.query(`SET idle_session_timeout = ${FROZEN_MS}`);
        const sql = new PostgresSql(session);
        if (await this.campaign(sql)) await this.lead(sql);
        lastCause = undefined;
      } catch (error) {
        if (causeOf(error) !== lastCause)
          this.log.warn({ err: error }, 'This node is out of the election for now');
        lastCause = causeOf(error);
      }
      await session?.end();
      // The pause gives the other nodes the first chance.
      await sleep(POLL_MS);
    }
  }

  /** Follows whoever leads, until this node holds the lock or stops. */
  private async campaign(sql: PostgresSql): Promise<boolean> {
    while (!this.stopped) {
      this.see(await readCounter(sql, 'term'));
      if (this.candidate.isFit) {
        const [lock] = await sql.rows<{ won: boolean }>('SELECT pg_try_advisory_lock(?) AS won', LEADER_LOCK);
        if (lock?.won) return true;
      }
      await sleep(POLL_MS);
    }
    return false;
  }

  private async lead(sql: PostgresSql): Promise<void> {
    const term = await beginTerm(sql);
    this.see(term);
    // Loading may take longer than the session may stay silent.
    const keepAlive = setInterval(() => void readCounter(sql, 'term').catch(() => undefined), FROZEN_MS / 4);
    const leadership = await this.candidate.lead(term).finally(() => clearInterval(keepAlive));
    this.log.info({ term }, 'This node leads');
    try {
      while (
        !this.stopped &&
        leadership.isSound &&
        this.candidate.isFit &&
        (await readCounter(sql, 'term')) === term
      )
        await sleep(POLL_MS);
    } finally {
      await leadership.close();
      this.log.info({ term }, 'This node no longer leads');
    }
  }

  private see(term: number): void {
    if (term !== this.term) this.candidate.follow((this.term = term));
  }
}
