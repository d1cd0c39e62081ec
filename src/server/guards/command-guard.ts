import { TaskQueues } from '../../exchange/concurrency/task-queues';
import type { ExchangeApi } from '../../exchange/exchange-api';
import { shareOf } from '../../exchange/settings/settings';
import type { CommandReply } from '../../protocol/commands';
import { ProblemError, refuse } from '../../protocol/problem';
import type { Caller } from '../identity/caller';
import { KeyedCounter } from './keyed-counter';
import type { RateLimiter } from './rate-limit';

const MAX_WAITING_LOOKUPS = 1000;

/** Holds commands to their limits, whether they come by HTTP or by socket. */
export class CommandGuard {
  private readonly pending = new KeyedCounter();
  private readonly lookups = new TaskQueues();

  constructor(
    private readonly rates: Readonly<Record<'commands' | 'requests' | 'anonymousCommands', RateLimiter>>,
    private readonly pendingLimit: number,
  ) {}

  /**
   * Counts a failure to identify against the address. Over that limit credentials are still looked up, though
   * one at a time, so that a neighbour can neither hold up a cancel nor tie up the database.
   */
  async identify(address: string, lookUp: () => Promise<Caller>): Promise<Caller> {
    const { anonymousCommands, requests } = this.rates;
    if (this.lookups.lengthOf(address) >= MAX_WAITING_LOOKUPS) anonymousCommands.check(address);
    try {
      return await (anonymousCommands.refusal(address) ? this.lookups.join(address, lookUp) : lookUp());
    } catch (error) {
      if (error instanceof ProblemError && error.problem.status < 500) {
        anonymousCommands.take(address);
        requests.take(address);
      }
      throw error;
    }
  }

  async submit(
    exchange: ExchangeApi,
    accountId: string,
    address: string,
    input: unknown,
  ): Promise<CommandReply> {
    this.rates.commands.take(accountId);
    if (this.pending.of(address) >= shareOf(this.pendingLimit))
      refuse('unavailable', 'Too many commands from this address are waiting to be stored.');
    const leave = this.pending.add(address);
    try {
      return await exchange.command(accountId, input, address);
    } finally {
      leave();
    }
  }
}
