import type { Clock } from '../../exchange/ports/clock';
import { problem } from '../../protocol/problem';
import { FairQueue } from '../guards/fair-queue';
import { ANSWER_WINDOW, timeoutOf, type LeaderCall, type CallAnswer, type SentAnswer } from './messages';

const READS_PER_TURN = 32;
export const MAX_WAITING_READS = 50_000;

/**
 * One node's calls, as the leader works through them. Whatever that node's clients ask for, the leader sends
 * it little more than `ANSWER_WINDOW` beyond what it has taken in. So frames never queue behind many answers,
 * and NATS has no cause to drop the node as a slow consumer.
 *
 * Commands are carried out as they come, and renewals answered at once. Reads take turns by what they read.
 */
export class NodeCalls {
  private readonly reads = new FairQueue<{ call: LeaderCall; deadline: number }>();
  private readonly answers = new FairQueue<CallAnswer>();
  private sent = 0;
  private taken = 0;
  private resting = false;

  constructor(
    /** Never rejects. */
    private readonly carryOut: (call: LeaderCall) => Promise<CallAnswer>,
    private readonly publish: (json: string) => void,
    private readonly clock: Clock,
  ) {}

  receive(call: LeaderCall): void {
    this.taken = call.taken;
    if (call.method === 'renew') void this.carryOut(call).then((answer) => this.send(answer));
    else if (call.method === 'command') void this.answer(call);
    else if (this.reads.size < MAX_WAITING_READS)
      this.reads.push(laneOf(call), { call, deadline: this.clock.now() + timeoutOf(call.method) });
    else
      this.send({
        id: call.id,
        problem: problem('unavailable', 'Too many reads are waiting for the leader.'),
      });
    this.sendAnswers();
    this.startReads();
  }

  /** Reads that have not begun are dropped. What has begun is still answered. */
  close(): void {
    this.reads.clear();
  }

  private get isFull(): boolean {
    return this.sent - this.taken >= ANSWER_WINDOW;
  }

  /** At most one from each lane, and then the event loop has a turn. */
  private startReads(): void {
    if (this.resting || this.isFull || this.reads.size === 0) return;
    this.resting = true;
    for (let left = Math.min(this.reads.laneCount, READS_PER_TURN); left > 0; left--) {
      const read = this.reads.shift();
      if (read && read.deadline > this.clock.now()) void this.answer(read.call);
    }
    this.clock.soon(() => {
      this.resting = false;
      this.startReads();
    });
  }

  private async answer(call: LeaderCall): Promise<void> {
    this.answers.push(laneOf(call), await this.carryOut(call));
    this.sendAnswers();
  }

  private sendAnswers(): void {
    for (let answer; !this.isFull && (answer = this.answers.shift());) this.send(answer);
  }

  private send(answer: CallAnswer): void {
    const json = JSON.stringify({ ...answer, offset: this.sent } satisfies SentAnswer);
    this.sent += json.length;
    this.publish(json);
  }
}

/** The first argument is the market, the account or the channel. */
function laneOf({ method, args: [first] }: LeaderCall): string {
  return typeof first === 'string' ? `${method} ${first}` : method;
}
