import { Dec } from '../../domain/decimal';
import type { Side } from '../../domain/market-data';
import type { Bracket, Order } from '../../protocol/account';
import { refuse } from '../../protocol/problem';
import type { Matcher } from '../trading/matcher';
import { readPrice } from '../trading/order-rules';

export type Role = NonNullable<Order['role']>;

/** The stop comes first, so that it is there to be reduced if the take-profit fills at once. */
export const ROLES: readonly Role[] = ['stopLoss', 'takeProfit'];

const NAMES: Record<Role, string> = { takeProfit: 'take-profit', stopLoss: 'stop-loss' };

function liesAbove(role: Role, entrySide: Side): boolean {
  return (role === 'takeProfit') === (entrySide === 'buy');
}

/** Where an exit goes for an entry at this price, if the bracket has that exit. */
export function exitPrice(
  bracket: Bracket,
  role: Role,
  entrySide: Side,
  entry: Dec,
  tickSize: string,
): Dec | undefined {
  const [price, offset] = [bracket[role], bracket[`${role}Offset`]];
  if (offset === undefined) return price === undefined ? undefined : Dec.parse(price);
  const tick = Dec.parse(tickSize);
  return liesAbove(role, entrySide)
    ? entry.plus(Dec.parse(offset)).roundTo(tick, 'ceil')
    : entry.minus(Dec.parse(offset)).roundTo(tick, 'floor');
}

/** Checks the exits along with their entry, so that a refused exit never leaves the entry unprotected. */
export function readBracket(given: Bracket, matcher: Matcher, entrySide: Side, entry: Dec): Bracket {
  const bracket: Bracket = {};
  for (const role of ROLES) {
    for (const field of [role, `${role}Offset`] as const) {
      const text = given[field];
      if (text !== undefined) bracket[field] = readPrice(text, matcher).toString();
    }
    const price = exitPrice(bracket, role, entrySide, entry, matcher.market.tickSize);
    if (!price) continue;
    const above = liesAbove(role, entrySide);
    if (price.sign <= 0 || price.compare(entry) !== (above ? 1 : -1)) {
      const where = above ? 'above' : 'between zero and';
      refuse(
        'invalid_bracket',
        `The ${NAMES[role]} would be at ${price.toString()}, and must be ${where} the entry at ${entry.toString()}.`,
      );
    }
  }
  return bracket;
}
