import { Book } from '../../domain/book';
import { canonical, Dec } from '../../domain/decimal';
import type { Level, Levels, Side } from '../../domain/market-data';
import type { Instrument } from '../feed';

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
  return crc;
});

const CHECKSUM_LEVELS = 10;

/** A book kept the way Kraken keeps it, so that the two checksums can be compared. */
export class KrakenBook {
  private book = new Book();
  /** What each level adds to the checksum, by canonical price. */
  private readonly digits = { buy: new Map<string, string>(), sell: new Map<string, string>() };
  private readonly pricePlaces: number;
  private readonly sizePlaces: number;

  constructor(
    instrument: Instrument,
    private readonly depth: number,
  ) {
    this.pricePlaces = Dec.parse(instrument.tickSize).places;
    this.sizePlaces = Dec.parse(instrument.lotSize).places;
  }

  get isCrossed(): boolean {
    return this.book.isCrossed;
  }

  /** Replaces the book, and returns it in canonical form. */
  load(snapshot: Levels): Levels {
    this.book = new Book();
    this.digits.buy.clear();
    this.digits.sell.clear();
    this.apply(snapshot);
    return this.book.snapshot();
  }

  /** Applies one whole message, and returns its effect as canonical changes. */
  apply(changes: Levels): Levels {
    return { bids: this.applySide('buy', changes.bids), asks: this.applySide('sell', changes.asks) };
  }

  /** Covers the best ten asks, then the best ten bids. A fault in a deeper level shows only once it rises. */
  checksum(): number {
    let crc = 0;
    for (const side of ['sell', 'buy'] as const) {
      for (const [price] of this.book.side(side).top(CHECKSUM_LEVELS)) {
        crc = crc32(this.digits[side].get(price) as string, crc);
      }
    }
    return crc;
  }

  private applySide(side: Side, sent: readonly Level[]): Level[] {
    const levels = this.book.side(side);
    const digits = this.digits[side];
    const changes: Level[] = [];
    for (const [priceText, sizeText] of sent) {
      const price = canonical(priceText);
      const size = canonical(sizeText);
      levels.set(price, size);
      if (size === '0') digits.delete(price);
      else digits.set(price, digitsOf(priceText, this.pricePlaces) + digitsOf(sizeText, this.sizePlaces));
      changes.push([price, size]);
    }
    // Kraken sends no removal for a level that is pushed beyond the subscribed depth.
    for (const removal of levels.truncate(this.depth)) {
      digits.delete(removal[0]);
      changes.push(removal);
    }
    return changes;
  }
}

/** A number without its point and leading zeros: every decimal that was sent, and at least `places`. */
function digitsOf(text: string, places: number): string {
  const { units, scale } = Dec.parse(text);
  return units.toString() + '0'.repeat(Math.max(0, places - scale));
}

/** The unsigned CRC-32 of ASCII text, continuing from `previous`. Browsers have none built in. */
function crc32(text: string, previous = 0): number {
  let crc = ~previous;
  for (let at = 0; at < text.length; at++) {
    crc = (crc >>> 8) ^ (CRC_TABLE[(crc ^ text.charCodeAt(at)) & 0xff] as number);
  }
  return ~crc >>> 0;
}
