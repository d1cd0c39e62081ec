import type { Dec } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';
import type { Market } from '../../../protocol/markets';
import { formatNumber } from '../../shared/format/format';
import type { OrderMark } from '../../state/actions/order-marks';
import type { Row } from './rows';
import type { Chip, Rung } from './rungs';

export const COLUMNS = ['orders', 'bid', 'price', 'ask', 'volume', 'profit'] as const;
export type LadderColumn = (typeof COLUMNS)[number];

const SIDES: Partial<Record<LadderColumn, Side>> = { bid: 'buy', ask: 'sell' };

/** A cell as the user saw it when a gesture began. Nothing that happens afterwards changes it. */
export interface LadderCell {
  readonly market: Market;
  readonly rung: Rung;
  readonly column: LadderColumn;
}

export type LadderRequest = { readonly market: Market } & (
  | { readonly type: 'limit' | 'stop'; readonly side: Side; readonly price: string }
  | { readonly type: 'pick' | 'alert'; readonly price: string }
  | { readonly type: 'cancel'; readonly marks: readonly OrderMark[] }
  | { readonly type: 'move'; readonly marks: readonly OrderMark[]; readonly price: string }
);

/** What a click or Enter asks for. */
export function activate(
  { market, rung: { price }, column }: LadderCell,
  keys: Pick<MouseEvent, 'altKey' | 'shiftKey'>,
): LadderRequest {
  const side = SIDES[column];
  if (keys.altKey) return { market, type: 'alert', price };
  return side
    ? { market, type: keys.shiftKey ? 'stop' : 'limit', side, price }
    : { market, type: 'pick', price };
}

/** What a right-click or Delete asks for: the row's orders, or in a side's column only that side's. */
export function cancel({ market, rung, column }: LadderCell): LadderRequest {
  const side = SIDES[column];
  const chips = rung.chips.filter((chip) => side === undefined || chip.side === side);
  return { market, type: 'cancel', marks: chips.flatMap(({ marks }) => marks) };
}

/** An order put back on its own row keeps its price, which may lie between two rows. */
export function drop(from: LadderCell, { marks }: Chip, onto: Rung | undefined): LadderRequest | undefined {
  if (!onto || onto.price === from.rung.price) return undefined;
  return { market: from.market, type: 'move', marks, price: onto.price };
}

/** A cell's exact content, for a screen reader. */
export function describeCell({ rung, bid, ask, volume, isLast }: Row, column: LadderColumn): string {
  const amount = (size?: Dec): string => (size ? formatNumber(size.toString()) : 'nothing');
  const content: Record<LadderColumn, string> = {
    orders: rung.orders ?? 'no orders',
    bid: `buy, ${amount(bid.size)} bid`,
    price: [isLast && 'last trade', rung.isEntry && 'entry'].filter(Boolean).join(', ') || 'price',
    ask: `sell, ${amount(ask.size)} offered`,
    volume: `${amount(volume.size)} traded`,
    profit: rung.profit ? `profit ${rung.profit.exact}` : 'no position',
  };
  return `${rung.label}, ${content[column]}`;
}
