import { Dec } from '../../../domain/decimal';
import type { Order, Position } from '../../../protocol/account';
import { placesOf, roundAverage, SIDE_LABELS } from '../../shared/format/format';
import type { OrderMark } from '../../state/actions/actions';
import type { Alert } from '../../state/alerts/alert';

/** Something of the user's at a price: an order, the position's entry, or an alert. */
export interface PriceLine {
  readonly key: string;
  readonly price: string;
  readonly label: string;
  /** The name of a colour token. */
  readonly tone: string;
  readonly stroke: 'solid' | 'dashed' | 'dotted';
  /** What the server has yet to confirm. */
  readonly note?: string;
  /** Present if the line can be moved and cancelled. */
  readonly order?: Order;
  readonly alert?: Alert;
}

const NOTES = { placing: 'placing', moving: 'moving', cancelling: 'cancelling', unknown: 'outcome unknown' };

export function orderLine({ key, order, side, price, remaining, kind, pending }: OrderMark): PriceLine {
  return {
    key,
    price,
    label: `${SIDE_LABELS[side]}${kind === 'stop' ? ' stop' : ''} ${remaining}`,
    tone: side,
    stroke: kind === 'stop' ? 'dashed' : 'solid',
    note: pending && NOTES[pending],
    order: pending === 'cancelling' ? undefined : order,
  };
}

export function entryLines(position: Position | undefined, tickSize: string): PriceLine[] {
  if (!position?.entryPrice) return [];
  const size = Dec.parse(position.size);
  const price = roundAverage(Dec.parse(position.entryPrice), placesOf(tickSize));
  const label = `${size.sign < 0 ? 'Short' : 'Long'} ${size.abs().toString()}`;
  return [{ key: 'entry', price, label, tone: 'accent', stroke: 'solid' }];
}

export function alertLine(alert: Alert): PriceLine {
  const { price } = alert;
  return { key: `alert ${price}`, price, label: 'Alert', tone: 'warning', stroke: 'dotted', alert };
}
