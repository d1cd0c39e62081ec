import { Dec } from '../../../domain/decimal';
import { netAt } from '../../../domain/net-profit';
import type { Order, Position } from '../../../protocol/account';
import type { Market } from '../../../protocol/markets';
import { exitRole } from '../../../protocol/order-status';
import { fitSize } from '../../shared/format/compact';
import {
  asChange,
  type Change,
  formatAmount,
  formatMoney,
  formatNumber,
  placesOf,
  roundAverage,
  SIDE_LABELS,
} from '../../shared/format/format';
import type { OrderMark } from '../actions/order-marks';
import type { Alert } from '../alerts/alert';
import { netIfClosed, positionExposure } from '../trading/position-profit';

/** Something of the user's at a price: an order, the position's entry, or an alert. */
export interface PriceLine {
  readonly key: string;
  readonly price: string;
  /** Short, for its tag. */
  readonly label: string;
  /** With the exact size, for its controls. */
  readonly name: string;
  /** All of it, exactly, as a sentence. */
  readonly description: string;
  /** The name of a colour token. */
  readonly tone: string;
  readonly stroke: 'solid' | 'dashed' | 'dotted';
  /** What the server has yet to confirm. */
  readonly note?: string;
  /** After fees: what the position makes if it is closed now, or an exit if it fills. */
  readonly result?: Change;
  /** Present if the line can be moved and cancelled. */
  readonly order?: Order;
  readonly alert?: Alert;
}

const NOTES = { placing: 'placing', moving: 'moving', cancelling: 'cancelling', unknown: 'outcome unknown' };
const ROLES = { takeProfit: 'Take-profit', stopLoss: 'Stop-loss' };
const SIZE_ROOM = 7;

export function orderLine(mark: OrderMark, market: Market, position: Position | undefined): PriceLine {
  const { key, order, side, price, remaining, kind, pending } = mark;
  const action = `${SIDE_LABELS[side]}${kind === 'stop' ? ' stop' : ''}`;
  const role = position && order && exitName(order, position);
  const name = `${action} ${formatNumber(remaining)}`;
  const result = changeOf(position && role ? exitResult(mark, market, position) : undefined, market);
  return {
    key,
    price,
    label: `${role ?? action} ${fitSize(remaining, SIZE_ROOM).text}`,
    name,
    description: describe(role ? `${role}: ${name}` : name, price, market, result),
    tone: side,
    stroke: kind === 'stop' ? 'dashed' : 'solid',
    note: pending && NOTES[pending],
    result,
    order: pending === 'cancelling' ? undefined : order,
  };
}

export function entryLines(position: Position | undefined, market: Market): PriceLine[] {
  if (!position?.entryPrice) return [];
  const size = Dec.parse(position.size);
  const [direction, amount] = [size.sign < 0 ? 'Short' : 'Long', size.abs().toString()];
  const price = roundAverage(Dec.parse(position.entryPrice), placesOf(market.tickSize));
  const name = `${direction} ${formatNumber(amount)}`;
  const net = position.mark === null ? undefined : netIfClosed(position, market, Dec.parse(position.mark));
  const result = changeOf(net, market);
  const label = `${direction} ${fitSize(amount, SIZE_ROOM).text}`;
  const description = describe(name, price, market, result);
  return [{ key: 'entry', price, label, name, description, tone: 'accent', stroke: 'solid', result }];
}

export function alertLine(alert: Alert, market: Market): PriceLine {
  const { price } = alert;
  const words = { label: 'Alert', name: 'Alert', description: describe('Alert', price, market) };
  return { key: `alert ${price}`, price, ...words, tone: 'warning', stroke: 'dotted', alert };
}

/** Undefined for an order that is no exit of the position. */
function exitName(order: Order, position: Position): string | undefined {
  const { sign } = Dec.parse(position.size);
  const role = sign === 0 ? undefined : exitRole(order, sign > 0 ? 'sell' : 'buy');
  return role && (order.orderType === 'trailingStop' ? 'Trailing stop' : ROLES[role]);
}

/** What the part of the position that an exit closes would net. A limit rests, so it pays the maker's fee. */
function exitResult({ price, remaining, kind }: OrderMark, market: Market, position: Position): Dec {
  const exposure = positionExposure(position);
  const fee = Dec.parse(kind === 'limit' ? market.makerFeeBps : market.takerFeeBps);
  const whole = exposure.size.abs();
  return netAt(exposure, Dec.parse(price), fee)
    .times(Dec.min(whole, Dec.parse(remaining)))
    .dividedBy(whole, 8);
}

function changeOf(net: Dec | undefined, { quote }: Market): Change | undefined {
  return net && asChange(formatMoney(net, quote));
}

function describe(name: string, price: string, { tickSize, quote }: Market, result?: Change): string {
  return `${name} at ${formatAmount(price, tickSize)}${result ? `, ${result.text} ${quote} after fees` : ''}`;
}
