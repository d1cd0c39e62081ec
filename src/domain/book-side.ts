import { canonical, DecimalError, MAX_TEXT_LENGTH, trimZeros } from './decimal';
import type { Level, Side } from './market-data';

/** A price may have this many digits before the point, and as many after it. Sizes have no such limit. */
export const PRICE_DIGITS = 15;

const FRACTION_SCALE = Array.from({ length: PRICE_DIGITS + 1 }, (_, read) =>
  Number(`1e${PRICE_DIGITS - read}`),
);
/** How far an insert looks for a removed level's slot before it moves the whole tail instead. */
const GAP_SEARCH = 24;
/** The size of a removed level. */
const GAP = '';

/**
 * One side of a level-2 book, exact for any size and any price within `PRICE_DIGITS`.
 *
 * A price is held as two safe integers, its whole part and its fraction in units of 10^-15, so no
 * tick size is assumed and "1.50" is the same level as "1.5". Asks are negated, which makes both sides
 * ascend towards their best price at the end of the arrays, where most changes land. A removed level
 * leaves a gap for the next insert nearby to take, so a change rarely moves more than a few entries.
 */
export class BookSide {
  private wholes: number[] = [];
  private fractions: number[] = [];
  private sizes: string[] = [];
  private filled = 0;
  private readonly direction: number;
  /** The result of `readPrice`, kept in fields so that a change allocates nothing. */
  private whole = 0.5;
  private fraction = 0.5;

  constructor(readonly side: Side) {
    this.direction = side === 'buy' ? 1 : -1;
  }

  get count(): number {
    return this.filled;
  }

  /** Sets the size at a price; zero removes the level. Throws `DecimalError` on bad text. */
  set(price: string, size: string): void {
    const stored = readSize(size);
    this.readPrice(price);
    const index = this.search();
    if (!this.matches(index)) {
      if (stored !== GAP) this.insert(index, stored);
    } else if (stored !== GAP) {
      if (this.sizes[index] === GAP) this.filled++;
      this.sizes[index] = stored;
    } else if (this.sizes[index] !== GAP) {
      this.sizes[index] = GAP;
      this.filled--;
      this.tidy();
    }
  }

  /** Replaces every level. Any order is right; sorted either way is fast. */
  load(levels: readonly Level[]): void {
    const rows = levels.map(([price, size]) => {
      this.readPrice(price);
      return { whole: this.whole, fraction: this.fraction, size: readSize(size) };
    });
    rows.sort((a, b) => a.whole - b.whole || a.fraction - b.fraction);
    const kept = rows.filter((row, index) => {
      const next = rows[index + 1];
      return row.size !== GAP && (next?.whole !== row.whole || next.fraction !== row.fraction);
    });
    this.wholes = kept.map((row) => row.whole);
    this.fractions = kept.map((row) => row.fraction);
    this.sizes = kept.map((row) => row.size);
    this.filled = kept.length;
  }

  /** Removes the levels beyond `depth`, and returns them as changes. */
  truncate(depth: number): Level[] {
    const removed: Level[] = [];
    for (let index = 0; this.filled > depth; index++) {
      if (this.sizes[index] === GAP) continue;
      removed.push([this.priceAt(index), '0']);
      this.sizes[index] = GAP;
      this.filled--;
    }
    this.tidy();
    return removed;
  }

  best(): Level | undefined {
    return this.filled === 0 ? undefined : this.levelAt(this.sizes.length - 1);
  }

  worst(): Level | undefined {
    return this.filled === 0 ? undefined : this.levelAt(this.sizes.findIndex((size) => size !== GAP));
  }

  /** The size resting at a price, or "0". */
  sizeAt(price: string): string {
    this.readPrice(price);
    const index = this.search();
    return this.matches(index) && this.sizes[index] !== GAP ? this.levelAt(index)[1] : '0';
  }

  /** The best `count` levels, best first, in canonical form. */
  top(count = Infinity): Level[] {
    const levels: Level[] = [];
    for (let index = this.sizes.length - 1; index >= 0 && levels.length < count; index--) {
      if (this.sizes[index] !== GAP) levels.push(this.levelAt(index));
    }
    return levels;
  }

  /** Levels from the best, or from `from` inclusive, outwards. Do not change the side while iterating. */
  *levels(from?: string): Generator<Level, void> {
    let index = this.sizes.length - 1;
    if (from !== undefined) {
      this.readPrice(from);
      index = this.search();
      if (!this.matches(index)) index--;
    }
    for (; index >= 0; index--) {
      if (this.sizes[index] !== GAP) yield this.levelAt(index);
    }
  }

  /** Visits levels from the best outwards, as floats, while `visit` returns true. For drawing only. */
  scan(visit: (price: number, size: number) => boolean): void {
    const { wholes, fractions, sizes } = this;
    for (let index = sizes.length - 1; index >= 0; index--) {
      if (sizes[index] === GAP) continue;
      const price = (wholes[index] as number) + (fractions[index] as number) / (FRACTION_SCALE[0] as number);
      if (!visit(Math.abs(price), Number(sizes[index]))) return;
    }
  }

  /** Whether this side's best price meets or passes the best price of the opposite side. */
  reaches(other: BookSide): boolean {
    if (this.filled === 0 || other.filled === 0) return false;
    const wholes = (this.wholes.at(-1) as number) + (other.wholes.at(-1) as number);
    return wholes === 0
      ? (this.fractions.at(-1) as number) + (other.fractions.at(-1) as number) >= 0
      : wholes > 0;
  }

  private readPrice(text: string): void {
    if (!this.readPlainPrice(text) && !this.readPlainPrice(canonical(text))) {
      throw new DecimalError(text, `is not a price of at most ${PRICE_DIGITS} digits each side of the point`);
    }
  }

  private readPlainPrice(text: string): boolean {
    const length = text.length;
    let whole = 0;
    let fraction = 0;
    let at = 0;
    for (; at < length; at++) {
      const digit = text.charCodeAt(at) - 48;
      if (digit === -2) break;
      if (digit < 0 || digit > 9) return false;
      whole = whole * 10 + digit;
    }
    const places = at < length ? length - at - 1 : 0;
    if (at === 0 || at > PRICE_DIGITS || places > PRICE_DIGITS) return false;
    for (at++; at < length; at++) {
      const digit = text.charCodeAt(at) - 48;
      if (digit < 0 || digit > 9) return false;
      fraction = fraction * 10 + digit;
    }
    this.whole = whole * this.direction;
    this.fraction = fraction * (FRACTION_SCALE[places] as number) * this.direction;
    return true;
  }

  /** The first index whose price is not worse than the one last read. */
  private search(): number {
    const { wholes, fractions, whole, fraction } = this;
    let low = 0;
    let high = wholes.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const probe = wholes[middle] as number;
      if (probe < whole || (probe === whole && (fractions[middle] as number) < fraction)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private matches(index: number): boolean {
    return (
      index < this.wholes.length &&
      this.wholes[index] === this.whole &&
      this.fractions[index] === this.fraction
    );
  }

  private insert(index: number, size: string): void {
    const sizes = this.sizes;
    this.filled++;
    for (let distance = 0; distance < GAP_SEARCH; distance++) {
      const above = index + distance;
      if (above === sizes.length || sizes[above] === GAP) {
        for (let to = above; to > index; to--) this.move(to - 1, to);
        this.write(index, size);
        return;
      }
      const below = index - 1 - distance;
      if (below >= 0 && sizes[below] === GAP) {
        for (let to = below; to < index - 1; to++) this.move(to + 1, to);
        this.write(index - 1, size);
        return;
      }
    }
    this.wholes.splice(index, 0, this.whole);
    this.fractions.splice(index, 0, this.fraction);
    sizes.splice(index, 0, size);
  }

  private write(index: number, size: string): void {
    this.wholes[index] = this.whole;
    this.fractions[index] = this.fraction;
    this.sizes[index] = size;
  }

  private move(from: number, to: number): void {
    this.wholes[to] = this.wholes[from] as number;
    this.fractions[to] = this.fractions[from] as number;
    this.sizes[to] = this.sizes[from] as string;
  }

  /** Keeps the last entry a real level, and the gaps fewer than twice the levels. */
  private tidy(): void {
    const sizes = this.sizes;
    while (sizes.length > 0 && sizes[sizes.length - 1] === GAP) {
      sizes.pop();
      this.wholes.pop();
      this.fractions.pop();
    }
    if (sizes.length <= 3 * this.filled + GAP_SEARCH) return;
    let kept = 0;
    for (let index = 0; index < sizes.length; index++) {
      if (sizes[index] !== GAP) this.move(index, kept++);
    }
    sizes.length = this.wholes.length = this.fractions.length = kept;
  }

  private priceAt(index: number): string {
    const whole = Math.abs(this.wholes[index] as number);
    const fraction = Math.abs(this.fractions[index] as number);
    return fraction === 0
      ? String(whole)
      : trimZeros(`${whole}.${String(fraction).padStart(PRICE_DIGITS, '0')}`);
  }

  private levelAt(index: number): Level {
    return [this.priceAt(index), canonical(this.sizes[index] as string)];
  }
}

/** Checks a size and returns the text to store: `GAP` for zero. Padding is trimmed only when it is read. */
function readSize(text: string): string {
  let digits = 0;
  let points = 0;
  let plain = text.length > 0 && text.length <= 40 && text !== '.';
  for (let at = 0; plain && at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) digits |= digit;
    else plain = digit === -2 && ++points === 1;
  }
  if (plain) return digits === 0 ? GAP : text;
  const size = canonical(text);
  if (size.startsWith('-')) throw new DecimalError(text, 'is a negative size');
  // An exponent can spell a number too long to be read back.
  if (size.length > MAX_TEXT_LENGTH) throw new DecimalError(text, 'has too many digits');
  return size === '0' ? GAP : size;
}
