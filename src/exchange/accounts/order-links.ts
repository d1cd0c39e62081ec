import type { Bracket, Order } from '../../protocol/account';
import type { OpenOrder } from './open-order';

export type Role = NonNullable<Order['role']>;

/** The stop comes first, so that it is there to be reduced if the take-profit fills at once. */
export const ROLES: readonly Role[] = ['stopLoss', 'takeProfit'];

export const OTHER_CANCELLED = 'The other order of its pair was cancelled.';

/** How many exits a bracket opens. */
export function exitCount(bracket: Bracket | undefined): number {
  return bracket ? ROLES.filter((role) => bracket[role] ?? bracket[`${role}Offset`]).length : 0;
}

/** Which of an account's open orders belong together: pairs, and brackets with their exits. */
export class OrderLinks {
  private readonly pairs = new Map<string, OpenOrder[]>();
  private readonly exits = new Map<string, OpenOrder[]>();
  private readonly entries = new Set<OpenOrder>();

  add(order: OpenOrder): void {
    join(this.pairs, order.view.ocoId, order);
    join(this.exits, order.view.parentId, order);
    if (order.view.bracket) this.entries.add(order);
    else this.entries.delete(order);
  }

  delete(order: OpenOrder): void {
    leave(this.pairs, order.view.ocoId, order);
    leave(this.exits, order.view.parentId, order);
    this.entries.delete(order);
  }

  siblingOf(order: OpenOrder): OpenOrder | undefined {
    return this.pairs.get(order.view.ocoId ?? '')?.find((other) => other !== order);
  }

  hasPair(ocoId: string): boolean {
    return this.pairs.has(ocoId);
  }

  exitsOf(entryId: string): readonly OpenOrder[] {
    return this.exits.get(entryId) ?? [];
  }

  /** How many exits the open entries have yet to open, in one market or in all. */
  exitsToCome(marketId?: string): number {
    let count = 0;
    for (const { id, view } of this.entries) {
      if (view.market === (marketId ?? view.market))
        count += exitCount(view.bracket) - this.exitsOf(id).length;
    }
    return count;
  }
}

function join(groups: Map<string, OpenOrder[]>, key: string | undefined, order: OpenOrder): void {
  if (key === undefined) return;
  const group = groups.get(key) ?? [];
  if (!group.includes(order)) groups.set(key, [...group, order]);
}

function leave(groups: Map<string, OpenOrder[]>, key: string | undefined, order: OpenOrder): void {
  if (key === undefined) return;
  const rest = groups.get(key)?.filter((other) => other !== order) ?? [];
  if (rest.length > 0) groups.set(key, rest);
  else groups.delete(key);
}
