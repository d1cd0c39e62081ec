import type { Level } from '../../../domain/market-data';
import type { ServerMessage } from '../../../protocol/frames';
import { outlineBook, SIZE_OFFSET, type LevelMarks } from './book-text';

/** Below this length there are too few levels to gain anything. */
const LEAST_LENGTH = 400;
/** V8 keeps a slice this long as a view of its source, so a stored size would hold on to a whole frame. */
const VIEW_LENGTH = 13;

/** Gives what `JSON.parse` would, and is quicker with a book's levels. */
export function parseMessage(text: string): ServerMessage {
  const outline = text.length >= LEAST_LENGTH ? outlineBook(text) : undefined;
  if (!outline) return JSON.parse(text) as ServerMessage;
  const { frame, bids, asks } = outline;
  return { ...frame, data: { ...frame.data, bids: levelsAt(text, bids), asks: levelsAt(text, asks) } };
}

function levelsAt(text: string, marks: LevelMarks): Level[] {
  const levels: Level[] = [];
  for (let index = 0; index < marks.length; index += 3) {
    const priceEnd = marks[index + 1] as number;
    const size = copyOf(text, priceEnd + SIZE_OFFSET, marks[index + 2] as number);
    levels.push([text.slice(marks[index], priceEnd), size]);
  }
  return levels;
}

function copyOf(text: string, from: number, to: number): string {
  return to - from < VIEW_LENGTH
    ? text.slice(from, to)
    : (JSON.parse(text.slice(from - 1, to + 1)) as string);
}
