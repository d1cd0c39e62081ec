import { Dec } from '../../domain/decimal';
import type { Side } from '../../domain/market-data';
import type { Bracket } from '../../protocol/account';
import type { Market } from '../../protocol/markets';
import { exitRole } from '../../protocol/order-status';
import type { AccountState } from '../accounts/account-state';
import type { OpenOrder } from '../accounts/open-order';

/** A part of a position, with the exits that cover it. */
export interface CoveredPart {
  readonly size: Dec;
  readonly bracket: Bracket | undefined;
}

interface Cover {
  left: Dec;
  readonly exit: Bracket;
}

/**
 * A position cut into parts by its exits, which are given as distances: from the fill that opened a bracket's,
 * and otherwise from the average entry. A stop that has been moved into profit, or a take-profit into loss,
 * counts from the market's `price`. Beyond `mostParts`, the last part takes in the rest.
 */
export function mirrorExits(
  account: AccountState,
  market: Market,
  price: Dec,
  mostParts: number,
): CoveredPart[] {
  const position = account.position(market.id);
  const side: Side = position.sign > 0 ? 'sell' : 'buy';
  const tick = Dec.parse(market.tickSize);
  const distance = ({ view }: OpenOrder, at: Dec, direction: Dec): string => {
    const entry = view.entryPrice === undefined ? account.entryPrice(market.id) : Dec.parse(view.entryPrice);
    const gaps = [entry ?? price, price].map((from) =>
      at.minus(from).times(direction).roundTo(tick, 'nearest'),
    );
    return (gaps.find((gap) => gap.sign > 0) ?? tick).toString();
  };
  const gain = Dec.of(position.sign);
  const closing = account.ordersIn(market.id).filter((order) => order.side === side);
  const stops = closing
    .filter((order) => order.stopPrice)
    .sort((a, b) => (b.stopPrice as Dec).compare(a.stopPrice as Dec) * position.sign);
  // A take-profit stays with its own stop. The others follow, nearest first.
  const ranks = new Map(stops.map((stop, rank) => [account.siblingOf(stop), rank]));
  const rankOf = (order: OpenOrder): number => ranks.get(order) ?? stops.length;
  const targets = closing
    .filter((order) => exitRole(order.view, side) === 'takeProfit')
    .sort((a, b) => rankOf(a) - rankOf(b) || (a.price as Dec).compare(b.price as Dec) * position.sign);

  const stopCovers = stops.map((order): Cover => {
    const { trail } = order.view;
    const stopLossOffset = trail ?? distance(order, order.stopPrice as Dec, gain.negated());
    return { left: order.wanted, exit: { stopLossOffset, ...(trail && { trailing: true }) } };
  });
  const targetCovers = targets.map((order): Cover => ({
    left: order.wanted,
    exit: { takeProfitOffset: distance(order, order.price as Dec, gain) },
  }));
  return cut(position.abs(), [stopCovers, targetCovers], mostParts);
}

function cut(whole: Dec, lines: readonly Cover[][], mostParts: number): CoveredPart[] {
  const parts: CoveredPart[] = [];
  for (let left = whole; left.sign > 0;) {
    const covers = lines.flatMap((line) => line.slice(0, 1));
    const size = covers.reduce((least, cover) => Dec.min(least, cover.left), left);
    const exits = covers.reduce<Bracket>((both, { exit }) => ({ ...both, ...exit }), {});
    const bracket = covers.length > 0 ? exits : undefined;
    const last = parts.at(-1);
    if (last && (parts.length >= mostParts || JSON.stringify(last.bracket) === JSON.stringify(bracket)))
      parts[parts.length - 1] = { ...last, size: last.size.plus(size) };
    else parts.push({ size, bracket });
    left = left.minus(size);
    for (const cover of covers) cover.left = cover.left.minus(size);
    for (const line of lines) if (line[0]?.left.isZero) line.shift();
  }
  return parts;
}
