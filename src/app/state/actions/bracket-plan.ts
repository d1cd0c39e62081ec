import type { Bracket } from '../../../protocol/account';
import { type ExitBasis, type ExitPlan, type ExitRole, type ExitRule, planExit } from './exit-plan';

export const EXIT_ROLES: readonly ExitRole[] = ['takeProfit', 'stopLoss'];

export type BracketRules = Readonly<Partial<Record<ExitRole, ExitRule>>>;

/** A new order's exits. If there is a fault, the order must not be sent: it would go unguarded. */
export interface BracketPlan extends Readonly<Partial<Record<ExitRole, ExitPlan>>> {
  /** As the order carries it; absent if it has no exits. */
  readonly bracket?: Bracket;
  readonly fault?: string;
  readonly warning?: string;
}

/** All but a price is sent as a distance, which the server counts from the entry's first fill. */
export function planBracket(rules: BracketRules, basis: ExitBasis): BracketPlan {
  let plan: BracketPlan = {};
  for (const role of EXIT_ROLES) {
    const rule = rules[role];
    if (!rule) continue;
    const exit = planExit(role, rule, basis);
    const [field, amount] = rule.unit === 'price' ? [role, exit.price] : [`${role}Offset`, exit.offset];
    plan = {
      ...plan,
      [role]: exit,
      bracket: { ...plan.bracket, [field]: amount?.toString() },
      fault: plan.fault ?? exit.fault ?? (amount ? undefined : 'The bracket has no price to count from yet.'),
      warning: [plan.warning, exit.warning].join(' ').trim() || undefined,
    };
  }
  return plan;
}
