import type { Frame } from '../../../protocol/frames';
import type { BookData } from '../../../protocol/markets';

const BOOK_FRAME = '{"channel":"book:';

const QUOTE = 0x22;
const COMMA = 0x2c;
const OPEN = 0x5b;
const CLOSE = 0x5d;

/**
 * Where a side's levels are in a frame's text. Each `["price","size"]` has three entries: where its price
 * starts, where that ends, and where its size ends.
 */
export type LevelMarks = readonly number[];

/** From the end of a price to the start of its size. */
export const SIZE_OFFSET = '","'.length;

export interface BookOutline {
  /** With no levels in it. */
  readonly frame: Frame<Omit<BookData, 'bids' | 'asks'>>;
  readonly bids: LevelMarks;
  readonly asks: LevelMarks;
}

/**
 * Reads a book frame without making a string of any level. `JSON.parse` interns every short string, which
 * is most of the cost of a busy book. Anything that is not written as the server writes it gives undefined.
 */
export function outlineBook(text: string): BookOutline | undefined {
  if (!text.startsWith(BOOK_FRAME) || text.includes('\\')) return undefined;
  const bids = findLevels(text, '"bids":[');
  const asks = bids && findLevels(text, '"asks":[');
  if (!asks) return undefined;
  const [first, second] = bids.start < asks.start ? [bids, asks] : [asks, bids];
  const rest = `${text.slice(0, first.start)}0${text.slice(first.end, second.start)}0${text.slice(second.end)}`;
  const frame = JSON.parse(rest) as BookOutline['frame'];
  const { data } = frame as { data?: { bids?: unknown; asks?: unknown } };
  return data?.bids === 0 && data.asks === 0 ? { frame, bids: bids.marks, asks: asks.marks } : undefined;
}

/** Finds the list that `opening` starts. */
function findLevels(
  text: string,
  opening: string,
): { marks: LevelMarks; start: number; end: number } | undefined {
  const found = text.indexOf(opening);
  if (found < 0) return undefined;
  const start = found + opening.length - 1;
  const marks: number[] = [];
  // At the bracket or comma before each level, and finally at the closing bracket.
  let at = text.charCodeAt(start + 1) === CLOSE ? start + 1 : start;
  while (at === start || text.charCodeAt(at) === COMMA) {
    const priceEnd = nextQuote(text, at + 3);
    const sizeEnd = nextQuote(text, priceEnd + SIZE_OFFSET);
    const isPair =
      text.charCodeAt(at + 1) === OPEN &&
      text.charCodeAt(at + 2) === QUOTE &&
      text.charCodeAt(priceEnd + 1) === COMMA &&
      text.charCodeAt(priceEnd + 2) === QUOTE &&
      text.charCodeAt(sizeEnd + 1) === CLOSE;
    if (!isPair) return undefined;
    marks.push(at + 3, priceEnd, sizeEnd);
    at = sizeEnd + 2;
  }
  return text.charCodeAt(at) === CLOSE ? { marks, start, end: at + 1 } : undefined;
}

/** Over a few characters this is quicker than `indexOf`. With no quote left, it is past the end. */
function nextQuote(text: string, from: number): number {
  let at = from;
  while (at < text.length && text.charCodeAt(at) !== QUOTE) at++;
  return at;
}
