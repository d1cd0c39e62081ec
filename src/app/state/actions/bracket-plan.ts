import { Dec } from '../../../domain/decimal';
import type { Bracket } from '../../../protocol/account';
import { type ExitBasis, type ExitPlan, type ExitRole, type ExitRule, planExit } from './exit-plan';

/** Costs that take more than this of a take-profit, in percent, are warned of. */
const MOST_COSTS = Dec.of(50);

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
    const warning = exit.warning ?? (role === 'takeProfit' ? costsWarning(exit, basis) : undefined);
    const [field, amount] = rule.unit === 'price' ? [role, exit.price] : [`${role}Offset`, exit.offset];
    plan = {
      ...plan,
      [role]: exit,
      bracket: { ...plan.bracket, [field]: amount?.toString() },
      fault: plan.fault ?? exit.fault ?? (amount ? undefined : 'The bracket has no price to count from yet.'),
      warning: [plan.warning, warning].join(' ').trim() || undefined,
    };
  }
  return plan;
}

function costsWarning({ price, net }: ExitPlan, { entry, exposure }: ExitBasis): string | undefined {
  const gross = entry && exposure && price?.minus(entry).times(exposure.size);
  if (!net || gross?.sign !== 1) return undefined;
  const percent = gross.minus(net).times(Dec.of(100)).dividedBy(gross, 0, 'floor');
  return percent.greaterThan(MOST_COSTS) ? `Costs eat ${percent.toString()}% of the take-profit.` : undefined;
}
