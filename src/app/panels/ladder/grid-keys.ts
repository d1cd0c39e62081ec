import type { Market } from '../../../protocol/markets';
import { activate, cancel, type LadderCell, type LadderColumn, drop, type LadderRequest } from './cells';
import type { Chip, Rung } from './rungs';

/** Where the keyboard is, and the order that it has picked up, if any. */
export interface Cursor {
  readonly slot: number;
  readonly column: LadderColumn;
  readonly carrying?: { readonly from: LadderCell; readonly chip: Chip };
}

export interface KeyOutcome {
  readonly cursor: Cursor;
  readonly scroll?: number;
  readonly recentre?: true;
  readonly request?: LadderRequest;
}

/** What the grid shows. */
interface Shown {
  readonly market: Market;
  readonly rungs: readonly Rung[];
  readonly columns: readonly LadderColumn[];
}

type Key = Pick<KeyboardEvent, 'key' | 'repeat' | 'shiftKey' | 'altKey'>;

export function centreCursor(count: number): Cursor {
  return { slot: count >> 1, column: 'price' };
}

/** What a key does in the grid; undefined if it is not one of the grid's. */
export function pressKey(
  key: Key,
  cursor: Cursor,
  { market, rungs, columns }: Shown,
): KeyOutcome | undefined {
  const { slot, column, carrying } = cursor;
  const rung = rungs[slot];
  if (!rung) return undefined;
  const cell: LadderCell = { market, rung, column };
  switch (key.key) {
    case 'ArrowUp':
      return slot === 0 ? { cursor, scroll: 1 } : { cursor: { ...cursor, slot: slot - 1 } };
    case 'ArrowDown':
      return slot === rungs.length - 1 ? { cursor, scroll: -1 } : { cursor: { ...cursor, slot: slot + 1 } };
    case 'ArrowLeft':
      return { cursor: sideways(cursor, -1, columns) };
    case 'ArrowRight':
      return { cursor: sideways(cursor, 1, columns) };
    case 'PageUp':
      return { cursor, scroll: rungs.length };
    case 'PageDown':
      return { cursor, scroll: -rungs.length };
    case 'Home':
      return { cursor: { ...cursor, slot: centreCursor(rungs.length).slot }, recentre: true };
    case 'Escape':
      return carrying && { cursor: { slot, column } };
    case 'Delete':
    case 'Backspace':
      return key.repeat || carrying ? { cursor } : { cursor, request: cancel(cell) };
    case 'Enter':
      return key.repeat ? { cursor } : enter(key, cursor, cell);
    default:
      return undefined;
  }
}

function sideways(cursor: Cursor, by: number, columns: readonly LadderColumn[]): Cursor {
  if (cursor.carrying) return cursor;
  return { ...cursor, column: columns[columns.indexOf(cursor.column) + by] ?? cursor.column };
}

function enter(key: Key, cursor: Cursor, cell: LadderCell): KeyOutcome {
  const { slot, column, carrying } = cursor;
  if (carrying) return { cursor: { slot, column }, request: drop(carrying.from, carrying.chip, cell.rung) };
  // Shift reaches the second of two kinds of order on one row.
  const chip = column === 'orders' ? cell.rung.chips.at(key.shiftKey ? -1 : 0) : undefined;
  return chip
    ? { cursor: { slot, column, carrying: { from: cell, chip } } }
    : { cursor, request: activate(cell, key) };
}
