import { PRICE_DIGITS } from '../../../domain/book-side';
import type { Side } from '../../../domain/market-data';
import { isBadInput, ShapeError } from '../../json';
import { asName, quoted } from '../../symbols';
import { checkMicroseconds, hasLostDigits } from '../reading/microseconds';
import { type CsvColumn, columnName, type CsvHeader } from './csv-header';
import { NumberStyle } from './number-style';

interface RowBase {
  readonly line: number;
  readonly exchange: string;
  /** In the file's own letter case. */
  readonly symbol: string;
  /** When the message arrived, in epoch microseconds. */
  readonly arrived: number;
  readonly price: string;
  readonly amount: string;
}

export interface TardisBookRow extends RowBase {
  readonly side: Side;
  readonly isSnapshot: boolean;
  /** By the venue's clock, in epoch microseconds, if the row gives a time that can be read. */
  readonly happened: number | undefined;
}

export interface TardisTradeRow extends RowBase {
  /** The taker's, if the venue gave it. */
  readonly side: Side | 'unknown';
  readonly id: string;
  /** By the venue's clock, in epoch microseconds. */
  readonly happened: number;
}

export type TardisRow = TardisBookRow | TardisTradeRow;
export type Cells = readonly string[];

const BOOK_SIDES = new Map<string, Side>(Object.entries({ bid: 'buy', ask: 'sell' } as const));
const TRADE_SIDES = new Map((['buy', 'sell', 'unknown'] as const).map((side) => [side, side]));
const FLAGS = new Map(Object.entries({ true: true, false: false }));
const FLAGS_AS_DIGITS = new Map(Object.entries({ 1: true, 0: false }));
const PRICE = new RegExp(`^\\d{1,${PRICE_DIGITS}}(?:\\.\\d{1,${PRICE_DIGITS}})?$`);
/** Most names are, and need no closer look. */
const PLAIN_NAME = /^[\w./-]{1,32}$/;
const MAX_ID_LENGTH = 80;
/** A venue's time that is further than this from the arrival is a placeholder, or in another unit. */
const MAX_SKEW_MICROS = 86_400_000_000;

/** Turns the cells of one file's rows into checked values. Throws `ShapeError` or `DecimalError`. */
export class RowParser {
  private readonly numbers: NumberStyle;
  private readonly positions: ReadonlyMap<string, number>;
  /** Empty cells at the end of the header do not count. */
  private readonly width: number;

  constructor(header: CsvHeader) {
    this.numbers = new NumberStyle(header.delimiter);
    this.positions = new Map(header.names.map((name, index) => [name, index]));
    this.width = header.names.findLastIndex((name) => name !== '') + 1;
  }

  /** Looks over rows before they are read, as one row's numbers can explain another's. */
  study(rows: readonly Cells[]): void {
    for (const cells of rows) this.numbers.study([this.cell(cells, 'price'), this.cell(cells, 'amount')]);
  }

  /** False for a row of empty cells, and for the header again where files were joined. */
  holdsData(cells: Cells): boolean {
    const side = this.cell(cells, 'side');
    if (side === '') return cells.some((cell) => cell.trim() !== '');
    return !/^side$/i.test(side) || columnName(this.cell(cells, 'price')) !== 'price';
  }

  book(cells: Cells, line: number): TardisBookRow {
    const { exchange, symbol, arrived, price, amount } = this.shared(cells, line);
    const side = this.choice(cells, 'side', BOOK_SIDES);
    const isSnapshot =
      FLAGS_AS_DIGITS.get(this.cell(cells, 'is_snapshot')) ?? this.choice(cells, 'is_snapshot', FLAGS);
    const happened = this.venueTime(cells, arrived);
    return { line, exchange, symbol, arrived, price, amount, side, isSnapshot, happened };
  }

  trade(cells: Cells, line: number): TardisTradeRow {
    const id = this.cell(cells, 'id');
    return {
      ...this.shared(cells, line),
      side: this.choice(cells, 'side', TRADE_SIDES),
      // Some venues give no ids, and a spreadsheet rounds long ones until they are all alike.
      id: id === '' || id.length > MAX_ID_LENGTH || hasLostDigits(id) ? `line-${line}` : id,
      happened: this.time(cells, 'timestamp'),
    };
  }

  private shared(cells: Cells, line: number): RowBase {
    this.checkWidth(cells);
    const price = this.numbers.read(this.cell(cells, 'price'), 'price');
    if (!PRICE.test(price)) {
      throw new ShapeError(`price ${price} has more than ${PRICE_DIGITS} digits on one side of the point`);
    }
    return {
      line,
      exchange: this.name(cells, 'exchange').toLowerCase(),
      symbol: this.name(cells, 'symbol'),
      arrived: this.time(cells, 'local_timestamp'),
      price,
      amount: this.numbers.read(this.cell(cells, 'amount'), 'amount'),
    };
  }

  private checkWidth(cells: Cells): void {
    if (cells.length === this.width) return;
    const counts = `the row has ${cells.length} cells and the header ${this.width}`;
    if (cells.length < this.width) throw new ShapeError(counts);
    if (cells.slice(this.width).some((cell) => cell.trim() !== '')) {
      throw new ShapeError(`${counts}. A number with a comma in it needs quotes`);
    }
  }

  private cell(cells: Cells, column: CsvColumn): string {
    return cells[this.positions.get(column) ?? -1]?.trim() ?? '';
  }

  private name(cells: Cells, column: CsvColumn): string {
    const text = this.cell(cells, column);
    return PLAIN_NAME.test(text) ? text : asName(text.normalize(), column);
  }

  private choice<Value>(cells: Cells, column: CsvColumn, choices: ReadonlyMap<string, Value>): Value {
    const text = this.cell(cells, column);
    const value = choices.get(text.toLowerCase());
    if (value !== undefined) return value;
    throw new ShapeError(`${column} is ${quoted(text)}, and must be ${[...choices.keys()].join(' or ')}`);
  }

  /** A book plays without it, so no row is refused for it. */
  private venueTime(cells: Cells, arrived: number): number | undefined {
    const text = this.cell(cells, 'timestamp');
    const ifNear = (time: number): number | undefined =>
      Math.abs(time - arrived) <= MAX_SKEW_MICROS ? time : undefined;
    if (/^\d+$/.test(text)) return ifNear(Number(text));
    // An error for each row of a whole file would be slow, so the common faults are caught before one.
    if (!/^\d/.test(text) || hasLostDigits(text)) return undefined;
    try {
      return ifNear(this.time(cells, 'timestamp'));
    } catch (error) {
      if (isBadInput(error)) return undefined;
      throw error;
    }
  }

  private time(cells: Cells, column: CsvColumn): number {
    const text = this.cell(cells, column);
    if (/^\d+$/.test(text)) return checkMicroseconds(Number(text), column);
    const subject = `${column} is ${quoted(text)}`;
    if (hasLostDigits(text)) {
      throw new ShapeError(
        `${subject}, which a spreadsheet has rounded. Use the original file, or import the column as text`,
      );
    }
    const digits = /^\d[\d\s.,'’]*(?:e\+?\d+)?$/i.test(text) ? this.numbers.read(text, column) : '';
    if (/^\d+$/.test(digits)) return checkMicroseconds(Number(digits), column);
    throw new ShapeError(`${subject}, which is not a whole number of epoch microseconds`);
  }
}
