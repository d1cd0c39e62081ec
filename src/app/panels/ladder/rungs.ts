import { Dec } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';
import { netAt } from '../../../domain/net-profit';
import type { Position } from '../../../protocol/account';
import type { Market } from '../../../protocol/markets';
import { abbreviate } from '../../shared/format/compact';
import { asChange, type Change, formatMoney, formatNumber, SIDE_LABELS } from '../../shared/format/format';
import type { OrderMark } from '../../state/actions/order-marks';
import { positionExposure } from '../../state/trading/position-profit';
import { isInView, type RowWindow } from './price-axis';

const PENDING_WORDS = {
  placing: 'being placed',
  moving: 'being moved',
  cancelling: 'being cancelled',
  unknown: 'outcome unknown',
} as const;

/** The user's orders of one side and kind on one row. They are drawn, dragged and cancelled together. */
export interface Chip {
  readonly marks: readonly OrderMark[];
  readonly side: Side;
  readonly kind: OrderMark['kind'];
  readonly size: number;
  /** The size queued ahead of the first of them. */
  readonly ahead?: string;
  readonly pending: boolean;
  /** The exact figures, as a sentence. */
  readonly description: string;
}

/** The part of a row that market data does not change. */
export interface Rung {
  readonly row: bigint;
  /** Exact and canonical: an order from this row goes at this price. */
  readonly price: string;
  readonly label: string;
  readonly chips: readonly Chip[];
  /** The chips' descriptions. */
  readonly orders?: string;
  readonly isEntry: boolean;
  /** What the position would make if it were closed here, after the fees of both ways. */
  readonly profit?: Profit;
}

interface Profit extends Change {
  readonly exact: string;
}

export function rungsOf(
  window: RowWindow,
  { takerFeeBps, quote }: Market,
  marks: readonly OrderMark[],
  openPosition: Position | undefined,
): Rung[] {
  const { axis, top, count } = window;
  const chips = chipsByRow(window, marks);
  const entry = openPosition?.entryPrice ? axis.rowNearest(openPosition.entryPrice) : undefined;
  const held = openPosition && positionExposure(openPosition);
  const fee = Dec.parse(takerFeeBps);
  return Array.from({ length: count }, (_, slot): Rung => {
    const row = top - BigInt(slot);
    const price = axis.priceOf(row);
    return {
      row,
      price: price.toString(),
      label: formatNumber(price.toFixed(axis.places)),
      chips: chips.get(row) ?? [],
      orders: chips
        .get(row)
        ?.map(({ description }) => description)
        .join('; '),
      isEntry: row === entry,
      profit: held && profitOf(netAt(held, price, fee), quote),
    };
  });
}

function profitOf(net: Dec, currency: string): Profit {
  const exact = `${asChange(formatMoney(net, currency)).text} ${currency} after fees`;
  return { ...asChange(abbreviate(net.toNumber(), 4, 3)), exact };
}

function chipsByRow(window: RowWindow, marks: readonly OrderMark[]): Map<bigint, Chip[]> {
  const rows = new Map<bigint, OrderMark[]>();
  for (const mark of marks) {
    const row = window.axis.rowOf(mark.price, mark.side);
    if (isInView(window, row)) rows.set(row, [...(rows.get(row) ?? []), mark]);
  }
  return new Map(Array.from(rows, ([row, here]) => [row, chipsOf(here)]));
}

function chipsOf(marks: readonly OrderMark[]): Chip[] {
  return (['buy', 'sell'] as const).flatMap((side) =>
    (['limit', 'stop'] as const).flatMap((kind): Chip[] => {
      const alike = marks.filter((mark) => mark.side === side && mark.kind === kind);
      if (alike.length === 0) return [];
      const size = Dec.sum(alike.map(({ remaining }) => Dec.parse(remaining)));
      const queues = alike.flatMap((mark) => sizeAhead(mark) ?? []).map(Number);
      const ahead = queues.length > 0 ? abbreviate(Math.min(...queues), 3, 2) : undefined;
      return [
        {
          marks: alike,
          side,
          kind,
          size: size.toNumber(),
          ahead,
          pending: alike.some(({ pending }) => pending),
          description: alike.map(describeMark).join('; '),
        },
      ];
    }),
  );
}

/** The server's estimate is for the price that it knows, not for one that the order is being moved to. */
function sizeAhead({ order, pending }: OrderMark): string | undefined {
  return pending ? undefined : (order?.sizeAhead ?? undefined);
}

function describeMark(mark: OrderMark): string {
  const { side, kind, remaining, price, pending } = mark;
  const ahead = sizeAhead(mark);
  const note = pending ? PENDING_WORDS[pending] : ahead && `${formatNumber(ahead)} ahead`;
  return `${SIDE_LABELS[side]} ${kind} ${formatNumber(remaining)} at ${formatNumber(price)}${note ? `, ${note}` : ''}`;
}
