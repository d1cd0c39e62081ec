import { AsyncResource } from 'node:async_hooks';
import type { Clock } from '../../exchange/ports/clock';
import { refuse } from '../../protocol/problem';
import { FairQueue } from './fair-queue';

/** Once a round has taken this long, the rest waits for timers, market data and commits to have their turn. */
export const ROUND_MS = 10;
const STEPS_PER_ROUND = 64;
export const MAX_WAITING = 10_000;

interface Round {
  steps: number;
  endsAt?: number;
}

/**
 * Shares the thread among addresses. They take turns, one task each, so however much one asks for, another
 * waits for little. Each task is a step of its own, so the promises that it starts count towards its round.
 */
export class WorkScheduler {
  private readonly waiting = new FairQueue<() => void>();
  /** The round that has not begun yet. */
  private next: Round | undefined;

  constructor(private readonly clock: Clock) {}

  /** Throws if the address has too much waiting. For work that has no other way to hold its sender back. */
  admit(address: string): void {
    if (this.waiting.sizeOf(address) >= MAX_WAITING)
      refuse('rate_limited', `More than ${MAX_WAITING} requests from this address are waiting.`);
  }

  /** An address's tasks run in the order they came. A task must not throw. */
  run(address: string, task: () => void): void {
    // So that a command stays in its own trace.
    const origin = new AsyncResource('scheduled');
    this.waiting.push(address, () => origin.runInAsyncScope(task));
    this.plan();
  }

  private plan(): void {
    const round = (this.next ??= { steps: 0 });
    for (; round.steps < Math.min(this.waiting.size, STEPS_PER_ROUND); round.steps++)
      this.clock.soon(() => this.step(round));
  }

  private step(round: Round): void {
    if (this.next === round) this.next = undefined;
    const now = this.clock.now();
    if (now < (round.endsAt ??= now + ROUND_MS)) this.waiting.shift()?.();
    if (--round.steps === 0) this.plan();
  }
}
