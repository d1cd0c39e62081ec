import { Dec } from '../../../domain/decimal';
import { unrealised } from '../../../domain/ledger';
import type { Side } from '../../../domain/market-data';
import type { Position } from '../../../protocol/account';
import { asChange, type Change, SIDE_LABELS } from '../../shared/format/format';
import type { OrderMark } from '../../state/actions/order-marks';
import { abbreviate } from '../../shared/format/compact';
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
  readonly size: string;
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
  readonly isEntry: boolean;
  /** What the position would make if it were closed here, before fees. */
  readonly profit?: Change;
}

export type OpenPosition = Pick<Position, 'size' | 'cost' | 'entryPrice'>;

export function rungsOf(
  window: RowWindow,
  marks: readonly OrderMark[],
  openPosition: OpenPosition | undefined,
): Rung[] {
  const { axis, top, count } = window;
  const chips = chipsByRow(window, marks);
  const entry = openPosition?.entryPrice ? axis.rowNearest(openPosition.entryPrice) : undefined;
  const held = openPosition && { size: Dec.parse(openPosition.size), cost: Dec.parse(openPosition.cost) };
  return Array.from({ length: count }, (_, slot): Rung => {
    const row = top - BigInt(slot);
    const price = axis.priceOf(row);
    return {
      row,
      price: price.toString(),
      label: price.toFixed(axis.places),
      chips: chips.get(row) ?? [],
      isEntry: row === entry,
      profit: held && profitText(unrealised(held, price)),
    };
  });
}

function profitText(profit: Dec): Change {
  const text = abbreviate(Math.abs(profit.toNumber()), 4, 3);
  return asChange(profit.sign < 0 ? `-${text}` : text);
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
      return [
        {
          marks: alike,
          side,
          kind,
          size: abbreviate(size.toNumber(), 5, size.places),
          ahead: queues.length > 0 ? abbreviate(Math.min(...queues), 3, 2) : undefined,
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
  const note = pending ? PENDING_WORDS[pending] : ahead && `${ahead} ahead`;
  return `${SIDE_LABELS[side]} ${kind} ${remaining} at ${price}${note ? `, ${note}` : ''}`;
}
