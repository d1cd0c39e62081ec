import type { Order } from '../../protocol/account';
import type { Command, CommandReply } from '../../protocol/commands';
import { ProblemError, refuse } from '../../protocol/problem';
import type { AccountState } from '../accounts/account-state';
import type { Accounts } from '../accounts/accounts';
import { TaskQueues } from '../concurrency/task-queues';
import type { Clock } from '../ports/clock';
import type { CommandAnswer, Journal, Receipt } from '../ports/journal';
import type { Observer } from '../ports/observer';
import type { Committer } from '../storage/committer';

export interface Decider {
  /** Gets ready whatever `decide` will need and cannot wait for. It does not reject. */
  prepare(account: AccountState, command: Command): Promise<unknown> | undefined;
  /** Decides a command and records what it changed, or throws a `ProblemError` having changed nothing. */
  decide(account: AccountState, command: Command, past?: Order): CommandReply;
}

/**
 * Makes commands happen exactly once. Each account's commands are taken in the order they came. One seen
 * before gets its first answer again; a new one is decided, and its receipt joins the same commit as its
 * effects. No answer leaves before that commit is durable.
 */
export class CommandGate {
  private readonly queues = new TaskQueues();
  /** Receipts that the journal cannot be asked for yet. */
  private readonly uncommitted = new Map<string, Receipt>();

  constructor(
    private readonly ports: { readonly journal: Journal; readonly clock: Clock; readonly observer: Observer },
    private readonly committer: Committer,
    private readonly accounts: Accounts,
    private readonly decider: Decider,
  ) {}

  async submit(accountId: string, command: Command): Promise<CommandReply> {
    const commandId = command.id.toLowerCase();
    // The schema gives keys in one order, so equal commands have equal text however they were written.
    const text = JSON.stringify({ ...command, id: commandId });
    const receipt = await this.queues.join(accountId, () =>
      this.receiptFor({ accountId, commandId, command: text }, command),
    );
    await this.committer.stored();
    if (receipt.command !== text)
      refuse('id_conflict', `The id ${command.id} was already used for a different command.`);
    if ('problem' in receipt.answer) throw new ProblemError(receipt.answer.problem);
    return receipt.answer.reply;
  }

  isBusy(accountId: string): boolean {
    return this.queues.lengthOf(accountId) > 0;
  }

  private async receiptFor(heading: Omit<Receipt, 'time' | 'answer'>, command: Command): Promise<Receipt> {
    const { accountId, commandId, command: text } = heading;
    const key = `${accountId} ${commandId}`;
    const earlier = this.uncommitted.get(key) ?? (await this.ports.journal.receipt(accountId, commandId));
    if (earlier) {
      this.ports.observer.repeated?.(accountId, commandId);
      return earlier;
    }

    const account = await this.accounts.load(accountId);
    await this.decider.prepare(account, command);
    const unloaded = 'orderId' in command && !account.orders.has(command.orderId);
    const past = unloaded ? await this.ports.journal.order(accountId, command.orderId) : undefined;

    this.committer.commitIfEnough();
    const time = this.ports.clock.now();
    const answer = this.answer(account, command, past);
    const receipt = { accountId, commandId, command: text, time, answer };
    this.committer.batch.receipts.push(receipt);
    this.uncommitted.set(key, receipt);
    this.committer.afterCommit(() => this.uncommitted.delete(key));
    return receipt;
  }

  /** A refusal is remembered like any answer, unless it invites a retry. */
  private answer(account: AccountState, command: Command, past: Order | undefined): CommandAnswer {
    try {
      return { reply: this.decider.decide(account, command, past) };
    } catch (error) {
      if (error instanceof ProblemError && error.problem.retryAfter === undefined)
        return { problem: error.problem };
      throw error;
    }
  }
}
