import type { Cancel, Clock } from '../../exchange/ports/clock';
import { problem, ProblemError } from '../../protocol/problem';
import type { Tracing } from '../monitoring/tracing';
import type { Bus } from './bus';
import {
  ANSWER_WINDOW,
  timeoutOf,
  type LeaderCall,
  type CallAnswer,
  type LeaderCalls,
  type SentAnswer,
} from './messages';
import { subjects } from './subjects';

export const NO_LEADER = "The cluster's leader is not answering.";

/** Calls from this node to whichever node leads, itself included. */
export class LeaderLink {
  private currentTerm = 0;
  private lastId = 0;
  /** How far the leader's answers have been taken in, and how far it has been told so. */
  private taken = 0;
  private reported = 0;
  private readonly waiting = new Map<number, (answer: CallAnswer) => void>();
  private readonly stopListening: Cancel;

  constructor(
    readonly bus: Bus,
    readonly node: string,
    private readonly clock: Clock,
    private readonly tracing?: Tracing,
  ) {
    this.stopListening = bus.subscribe(subjects.answers(node), (json) => this.receive(json));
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
      const cancelTimeout = this.clock.after(timeoutOf(method), () => this.abandon(id));
      this.waiting.set(id, (answer) => {
        this.waiting.delete(id);
        cancelTimeout();
        if ('problem' in answer) reject(new ProblemError(answer.problem));
        else resolve(answer.result as Awaited<ReturnType<LeaderCalls[Method]>>);
      });
      this.publish({ id, method, args, trace: method === 'command' ? this.tracing?.headers() : undefined });
    });
  }

  abandonCalls(): void {
    for (const id of this.waiting.keys()) this.abandon(id);
  }

  close(): void {
    this.stopListening();
    this.abandonCalls();
  }

  private publish(call: Omit<LeaderCall, 'node' | 'taken'>): void {
    this.reported = this.taken;
    const json = JSON.stringify({ node: this.node, taken: this.taken, ...call } satisfies LeaderCall);
    this.bus.publish(subjects.calls(this.currentTerm), json);
  }

  private receive(json: string): void {
    const answer = JSON.parse(json) as SentAnswer;
    this.taken = answer.offset + json.length;
    this.waiting.get(answer.id)?.(answer);
    // Every call makes room for more answers. This one does nothing else.
    if (Math.abs(this.taken - this.reported) >= ANSWER_WINDOW / 4)
      this.publish({ id: ++this.lastId, method: 'renew', args: [[]] });
  }

  private abandon(id: number): void {
    this.waiting.get(id)?.({ id, problem: problem('unavailable', NO_LEADER) });
  }
}
