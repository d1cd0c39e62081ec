import type { Level } from '../../domain/market-data';
import type { ServerMessage } from '../../protocol/frames';

const BOOK_FRAME = '{"channel":"book:';
/** Below this length there are too few levels to gain anything. */
const LEAST_LENGTH = 400;
/** V8 keeps a slice this long as a view of its source, so a stored size would hold on to a whole frame. */
const VIEW_LENGTH = 13;

const QUOTE = 0x22;
const COMMA = 0x2c;
const OPEN = 0x5b;
const CLOSE = 0x5d;

/**
 * Gives what `JSON.parse` would. That interns every short string, which is most of the cost of a busy book,
 * so a book frame's levels are read here. Anything written another way is left to `JSON.parse`.
 */
export function parseMessage(text: string): ServerMessage {
  const quick = text.length >= LEAST_LENGTH && text.startsWith(BOOK_FRAME) ? parseBookFrame(text) : undefined;
  return (quick ?? JSON.parse(text)) as ServerMessage;
}

function parseBookFrame(text: string): unknown {
  if (text.includes('\\')) return undefined;
  const bids = cutLevels(text, '"bids":[');
  const asks = bids && cutLevels(bids.rest, '"asks":[');
  if (!asks) return undefined;
  const frame = JSON.parse(asks.rest) as { data?: { bids: unknown; asks: unknown } };
  if (frame.data?.bids !== 0 || frame.data.asks !== 0) return undefined;
  frame.data.bids = bids.levels;
  frame.data.asks = asks.levels;
  return frame;
}

/** Reads the list that `opening` starts. `rest` is the text with a 0 in its place. */
function cutLevels(text: string, opening: string): { levels: Level[]; rest: string } | undefined {
  const found = text.indexOf(opening);
  if (found < 0) return undefined;
  const start = found + opening.length - 1;
  const levels: Level[] = [];
  // At the bracket or comma before each `["price","size"]`, and finally at the closing bracket.
  let at = text.charCodeAt(start + 1) === CLOSE ? start + 1 : start;
  while (at === start || text.charCodeAt(at) === COMMA) {
    const priceEnd = text.indexOf('"', at + 3);
    const sizeEnd = text.indexOf('"', priceEnd + 3);
    const isPair =
      priceEnd > at &&
      text.charCodeAt(at + 1) === OPEN &&
      text.charCodeAt(at + 2) === QUOTE &&
      text.charCodeAt(priceEnd + 1) === COMMA &&
      text.charCodeAt(priceEnd + 2) === QUOTE &&
      text.charCodeAt(sizeEnd + 1) === CLOSE;
    if (!isPair) return undefined;
    levels.push([text.slice(at + 3, priceEnd), copyOf(text, priceEnd + 3, sizeEnd)]);
    at = sizeEnd + 2;
  }
  if (text.charCodeAt(at) !== CLOSE) return undefined;
  return { levels, rest: `${text.slice(0, start)}0${text.slice(at + 1)}` };
}

function copyOf(text: string, from: number, to: number): string {
  return to - from < VIEW_LENGTH
    ? text.slice(from, to)
    : (JSON.parse(text.slice(from - 1, to + 1)) as string);
}
