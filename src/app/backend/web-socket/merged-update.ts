import type { BookOutline, LevelMarks } from '../transport/book-text';

/** With its count of decimals beside it, a price of this many characters is still an exact number. */
const NUMERIC_LENGTH = 14;
const POINT = 0x2e;
const ZERO = 0x30;

/** The text of the latest level at each price. */
type Side = Map<number | string, string>;

/** Updates of one book that follow on from each other, as one. The last change to a price wins. */
export class MergedUpdate {
  private readonly bids: Side = new Map();
  private readonly asks: Side = new Map();
  private readonly prevSeq: number | null;
  private last: BookOutline['frame'];
  private integrity: BookOutline['frame']['data']['integrity'];

  constructor(text: string, first: BookOutline) {
    this.prevSeq = first.frame.prevSeq;
    this.last = first.frame;
    this.add(text, first);
  }

  /** A gap or a change of status is never merged away: the page has to see it. */
  isFollowedBy({ epoch, prevSeq, data }: BookOutline['frame']): boolean {
    const { last } = this;
    return (
      epoch === last.epoch &&
      prevSeq === last.seq &&
      data.status === last.data.status &&
      data.reason === last.data.reason
    );
  }

  add(text: string, { frame, bids, asks }: BookOutline): void {
    overwrite(this.bids, text, bids);
    overwrite(this.asks, text, asks);
    this.integrity = frame.data.integrity ?? this.integrity;
    this.last = frame;
  }

  toString(): string {
    const { last, prevSeq, integrity } = this;
    const list = (side: Side): string => `[${[...side.values()].join()}]`;
    return JSON.stringify({ ...last, prevSeq, data: { ...last.data, integrity } })
      .replace('"bids":0', () => `"bids":${list(this.bids)}`)
      .replace('"asks":0', () => `"asks":${list(this.asks)}`);
  }
}

function overwrite(side: Side, text: string, marks: LevelMarks): void {
  for (let index = 0; index < marks.length; index += 3) {
    const from = marks[index] as number;
    const level = text.slice(from - '["'.length, (marks[index + 2] as number) + '"]'.length);
    side.set(keyOf(text, from, marks[index + 1] as number), level);
  }
}

/** A price has one spelling on the wire. Its digits make a quicker key than its text, which has to be hashed. */
function keyOf(text: string, from: number, to: number): number | string {
  if (to - from > NUMERIC_LENGTH) return text.slice(from, to);
  let digits = 0;
  let places = 0;
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + code - ZERO;
    else if (code === POINT && places === 0) places = to - at;
    else return text.slice(from, to);
  }
  return digits * (NUMERIC_LENGTH + 1) + places;
}
