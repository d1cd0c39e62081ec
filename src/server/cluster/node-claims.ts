import { SharedResources } from '../../exchange/concurrency/shared-resources';
import { every, type Cancel, type Clock } from '../../exchange/ports/clock';
import { ProblemError, toProblem } from '../../protocol/problem';
import type { LeaderLink } from './leader-link';
import type { Claim } from './messages';

const RENEW_MS = 2000;
const CLAIMS_PER_CALL = 2000;

/** Tells the leader which live markets each address follows here, so that its share counts over all nodes. */
export class NodeClaims {
  /** Each is the leader's first answer. */
  private readonly claims: SharedResources<Promise<void>>;
  private readonly stopRenewing: Cancel;

  /** @param lingerMs As long as a mirror lingers, since that keeps the market open. */
  constructor(
    private readonly link: Pick<LeaderLink, 'call'>,
    clock: Clock,
    lingerMs: number,
  ) {
    this.claims = new SharedResources(clock, lingerMs);
    this.stopRenewing = every(clock, RENEW_MS, () => this.renew());
  }

  /** Resolves with the function that lets go, or rejects with the leader's refusal. */
  async hold(claim: Claim): Promise<Cancel> {
    const key = JSON.stringify(claim);
    const held = this.claims.hold(key, () => this.ask(claim));
    try {
      await held.value;
      return () => held.release();
    } catch (error) {
      held.release();
      this.claims.closeIfIdle(key);
      throw error;
    }
  }

  close(): void {
    this.stopRenewing();
    this.claims.closeAll();
  }

  private async ask(claim: Claim): Promise<void> {
    const [refusal] = await this.link.call('claim', [claim]).catch((error: unknown) => [toProblem(error)]);
    // That is how a leader of an older release answers, during an upgrade.
    if (refusal && refusal.code !== 'internal') throw new ProblemError(refusal);
  }

  /** A new leader learns of them this way too. What it misses, the next renewal brings. */
  private renew(): void {
    const claims = this.claims.keys().map((key) => JSON.parse(key) as Claim);
    for (let from = 0; from < claims.length; from += CLAIMS_PER_CALL)
      this.link.call('claim', claims.slice(from, from + CLAIMS_PER_CALL)).catch(() => undefined);
  }
}
