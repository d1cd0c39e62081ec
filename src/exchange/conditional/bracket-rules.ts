import { Dec } from '../../domain/decimal';
import type { Side } from '../../domain/market-data';
import { withinLimit } from '../../domain/sweep';
import type { Bracket } from '../../protocol/account';
import { refuse } from '../../protocol/problem';
import type { AccountState } from '../accounts/account-state';
import { ROLES, type Role } from '../accounts/order-links';
import type { Matcher } from '../matching/matcher';
import { bandEdge, lookAhead, readOrderPrice } from '../orders/order-rules';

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

/**
 * Checks the exits along with their entry, so that a refused exit never leaves the entry unprotected. Each
 * must lie beyond every price at which the entry is expected to fill, or it would undo the entry at once.
 */
export function readBracket(
  given: Bracket,
  matcher: Matcher,
  entrySide: Side,
  entries: readonly Dec[],
): Bracket {
  const bracket: Bracket = given.trailing ? { trailing: true } : {};
  for (const role of ROLES) {
    for (const field of [role, `${role}Offset`] as const) {
      const text = given[field];
      if (text !== undefined) bracket[field] = readOrderPrice(text, matcher).toString();
    }
    const above = liesAbove(role, entrySide);
    for (const entry of entries) {
      const price = exitPrice(bracket, role, entrySide, entry, matcher.market.tickSize);
      if (!price || (price.sign > 0 && price.compare(entry) === (above ? 1 : -1))) continue;
      const where = above ? 'above' : 'between zero and';
      refuse(
        'invalid_bracket',
        `The ${NAMES[role]} would be at ${price.toString()}, and must be ${where} the entry at ${entry.toString()}.`,
      );
    }
  }
  return bracket;
}

/** The first and last prices at which an order is expected to fill. A limit through the market fills at the market. */
export function expectedEntries(
  matcher: Matcher,
  account: AccountState,
  {
    side,
    size,
    price,
    stopPrice,
  }: { side: Side; size: Dec; price: Dec | undefined; stopPrice: Dec | undefined },
): Dec[] {
  if (stopPrice)
    return price && withinLimit(side, stopPrice, price) ? [stopPrice, price] : [price ?? stopPrice];
  const { bestPrice, worstPrice, filled } = lookAhead(
    matcher,
    account,
    side,
    size,
    price ?? bandEdge(matcher, side),
  );
  const restsAt = filled.lessThan(size) ? price : undefined;
  return [bestPrice, worstPrice, restsAt].filter((each) => each !== undefined);
}
