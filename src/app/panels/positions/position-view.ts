import { Dec } from '../../../domain/decimal';
import type { Order, Position } from '../../../protocol/account';
import type { Market } from '../../../protocol/markets';
import { awaitsTrigger, exitRole, isStop } from '../../../protocol/order-status';
import { asChange, type Change, formatMoney } from '../../shared/format/format';
import { netIfClosed } from '../../state/trading/position-profit';

/** What one exit would close, once the nearer ones have traded. */
interface Part {
  readonly price: Dec;
  readonly size: Dec;
}

/** A position's stops, or its take-profits, taken together. */
export interface Cover {
  /** Of the one that the market would reach first. */
  readonly price: string;
  readonly count: number;
  readonly parts: readonly Part[];
  /** How much of the position they would close, rounded down. */
  readonly percent: number;
  readonly trailing: boolean;
  readonly triggered: boolean;
}

export interface PositionView {
  readonly position: Position;
  /** Absent once it is closed. */
  readonly direction?: 'long' | 'short';
  /** What closing at the mark would net, after the fees of both ways. Absent without a mark. */
  readonly unrealised?: Change;
  /** The total of every trade closed in this market, after the fees of both ways. */
  readonly realised: Change;
  readonly stop?: Cover;
  readonly target?: Cover;
}

export function viewPosition(
  position: Position,
  openOrders: readonly Order[],
  market: Market | undefined,
): PositionView {
  const { currency, mark, fees, entryFees = '0' } = position;
  const change = (amount: Dec): Change => asChange(formatMoney(amount, currency));
  const realised = change(Dec.parse(position.realised).minus(Dec.parse(fees)).plus(Dec.parse(entryFees)));
  const size = Dec.parse(position.size);
  if (size.isZero) return { position, realised };
  const exits = (role: Order['role']): Order[] =>
    openOrders.filter(
      (order) => order.market === position.market && exitRole(order, size.sign > 0 ? 'sell' : 'buy') === role,
    );
  return {
    position,
    direction: size.sign > 0 ? 'long' : 'short',
    unrealised: market && mark ? change(netIfClosed(position, market, Dec.parse(mark))) : undefined,
    realised,
    stop: coverOf(exits('stopLoss'), size.abs(), -size.sign),
    target: coverOf(exits('takeProfit'), size.abs(), size.sign),
  };
}

/**
 * Open positions come first. One that closes keeps its row until another opens, or the next one's Flatten would
 * slide under the pointer that had just pressed its own.
 */
export function inRowOrder(views: readonly PositionView[], before: readonly PositionView[]): PositionView[] {
  const rows = inSamePlaces(views, before);
  const opened = rows.some((row, place) => row.direction && !before[place]?.direction);
  return opened ? rows.sort((a, b) => Number(!a.direction) - Number(!b.direction)) : rows;
}

/** In the order of the rows before, with any new one last. */
export function inSamePlaces(
  views: readonly PositionView[],
  before: readonly PositionView[],
): PositionView[] {
  const places = new Map(before.map(({ position }, place) => [position.market, place]));
  const placeOf = ({ position }: PositionView): number => places.get(position.market) ?? before.length;
  return [...views].sort((a, b) => placeOf(a) - placeOf(b));
}

/** `away` is 1 for exits above the market, and -1 for those below. */
function coverOf(exits: readonly Order[], held: Dec, away: number): Cover | undefined {
  const priceOf = ({ stopPrice, price }: Order): Dec => Dec.parse(stopPrice ?? price ?? '0');
  const inTurn = [...exits].sort((a, b) => away * priceOf(a).compare(priceOf(b)));
  const [nearest] = inTurn;
  if (!nearest) return undefined;
  const parts = new Map<string, Part>();
  let covered = Dec.ZERO;
  for (const order of inTurn) {
    const { id, ocoId = id, size, filled, heldSize = '0' } = order;
    // Only one order of a pair can trade.
    if (parts.has(ocoId)) continue;
    const wanted = Dec.parse(size).minus(Dec.parse(filled)).plus(Dec.parse(heldSize));
    const closes = Dec.min(wanted, held.minus(covered));
    parts.set(ocoId, { price: priceOf(order), size: closes });
    covered = covered.plus(closes);
  }
  return {
    price: priceOf(nearest).toString(),
    count: exits.length,
    parts: [...parts.values()],
    percent: covered.times(Dec.of(100)).dividedBy(held, 0, 'floor').toNumber(),
    trailing: nearest.trail !== undefined,
    triggered: isStop(nearest.orderType) && !awaitsTrigger(nearest),
  };
}
