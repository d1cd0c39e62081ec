import type { Cancel, Clock } from '../../exchange/clock';
import { problem, ProblemError } from '../../protocol/problem';
import type { Bus } from './bus';
import { subjects, type Call, type CallAnswer, type LeaderCalls } from './messages';

export const NO_LEADER = "The cluster's leader is not answering.";

/** Calls that may wait for a venue get longer. */
const TIMEOUTS_MS: Partial<Record<keyof LeaderCalls, number>> = { renew: 1000, command: 4000, account: 4000 };
const VENUE_TIMEOUT_MS = 15_000;

/** Calls from this node to whichever node leads, itself included. */
export class LeaderLink {
  private currentTerm = 0;
  private lastId = 0;
  private readonly waiting = new Map<number, (answer: CallAnswer) => void>();
  private readonly stopListening: Cancel;

  constructor(
    readonly bus: Bus,
    readonly node: string,
    private readonly clock: Clock,
  ) {
    this.stopListening = bus.subscribe(subjects.answers(node), (json) => {
      const answer = JSON.parse(json) as CallAnswer;
      this.waiting.get(answer.id)?.(answer);
    });
  }

  get term(): number {
    return this.currentTerm;
  }

  setTerm(term: number): void {
    this.currentTerm = term;
    this.abandonCalls();
  }

  /** No answer is a 503: the outcome is open, and a command's id makes it safe to send again. */
  call<Method extends keyof LeaderCalls>(
    method: Method,
    ...args: Parameters<LeaderCalls[Method]>
  ): Promise<Awaited<ReturnType<LeaderCalls[Method]>>> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      const cancelTimeout = this.clock.after(TIMEOUTS_MS[method] ?? VENUE_TIMEOUT_MS, () => this.abandon(id));
      this.waiting.set(id, (answer) => {
        this.waiting.delete(id);
        cancelTimeout();
        if ('problem' in answer) reject(new ProblemError(answer.problem));
        else resolve(answer.result as Awaited<ReturnType<LeaderCalls[Method]>>);
      });
      const call: Call = { node: this.node, id, method, args };
      this.bus.publish(subjects.calls(this.currentTerm), JSON.stringify(call));
    });
  }

  abandonCalls(): void {
    for (const id of this.waiting.keys()) this.abandon(id);
  }

  close(): void {
    this.stopListening();
    this.abandonCalls();
  }

  private abandon(id: number): void {
    this.waiting.get(id)?.({ id, problem: problem('unavailable', NO_LEADER) });
  }
}
