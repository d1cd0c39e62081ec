import Papa from 'papaparse';
import { ShapeError } from '../../json';
import type { Line } from '../reading/read-lines';
import type { TextFile } from '../reading/text-file';
import { type CsvHeader, MAX_ROW_LENGTH } from './csv-header';
import { type Cells, type TardisRow, RowParser } from './row-parser';

/** Lines are parsed this many at a time, as Papa Parse is slow to start. */
const BATCH_LINES = 1000;
/** A capturing machine's clock may be corrected by this much. A longer step back means reordered rows. */
const MAX_STEP_BACK_MICROS = 1_000_000;

/** A CSV file that has been read as far as its header. */
export interface CsvFile {
  readonly file: TextFile;
  readonly header: CsvHeader;
  readonly line: number;
}

/** A file's rows in order. It holds one batch, or what `lookAhead` was asked for. */
export class RowReader<Kind extends TardisRow> {
  readonly file: TextFile;
  private readonly parser: RowParser;
  private readonly delimiter: string;
  private rows: Kind[] = [];
  private position = 0;
  private latest = 0;
  private ended = false;

  constructor(
    { file, header }: CsvFile,
    private readonly parse: (parser: RowParser, cells: Cells, line: number) => Kind,
  ) {
    this.file = file;
    this.parser = new RowParser(header);
    this.delimiter = header.delimiter;
  }

  /** The next row, if it has been loaded. Most are, and not awaiting each is much the faster. */
  get head(): Kind | undefined {
    return this.rows[this.position];
  }

  advance(): void {
    this.position++;
  }

  /** The next row, or undefined at the end of the file. */
  async load(): Promise<Kind | undefined> {
    return this.head ?? (await this.lookAhead(1))[0];
  }

  /** At least `count` of the coming rows, if the file has them, without using them up. */
  async lookAhead(count: number): Promise<readonly Kind[]> {
    this.rows = this.rows.slice(this.position);
    this.position = 0;
    while (this.rows.length < count && !this.ended) this.parseBatch(await this.readBatch());
    return this.rows;
  }

  private async readBatch(): Promise<Line[]> {
    const lines: Line[] = [];
    while (lines.length < BATCH_LINES && !this.ended) {
      const line = await this.file.next();
      if (!line) this.ended = true;
      else if (line.unterminated && this.file.isCutOff) this.file.warnOfCut(line);
      else if (line.text.length <= MAX_ROW_LENGTH) lines.push(line);
      else throw this.file.error(line.number, `the row is longer than ${MAX_ROW_LENGTH} characters`);
    }
    return lines;
  }

  private parseBatch(lines: readonly Line[]): void {
    const table = this.split(lines);
    this.parser.study(table.filter((cells) => cells !== undefined));
    for (const [index, line] of lines.entries()) {
      const row = this.file.readIfWhole(line, () => this.parseRow(table[index], line));
      if (row) this.rows.push(this.inOrder(row));
    }
  }

  /** The cells of each line, or undefined for a line whose quotes do not pair up. */
  private split(lines: readonly Line[]): (Cells | undefined)[] {
    const text = lines.map((line) => line.text).join('\n');
    const { data, errors } = Papa.parse<string[]>(text, { delimiter: this.delimiter, newline: '\n' });
    if (errors.length === 0 && data.length === lines.length) return data;
    return lines.length === 1 ? [undefined] : lines.flatMap((line) => this.split([line]));
  }

  private parseRow(cells: Cells | undefined, line: Line): Kind | undefined {
    if (!cells) throw new ShapeError('a quote is misplaced, or not closed on its line');
    if (!this.parser.holdsData(cells)) return undefined;
    const row = this.parse(this.parser, cells, line.number);
    if (line.unterminated) {
      this.file.warn(line.number, 'no line break ends the file. If it was cut off, this row may lack digits');
    }
    return row;
  }

  private inOrder(row: Kind): Kind {
    if (row.arrived >= this.latest) {
      this.latest = row.arrived;
      return row;
    }
    const fault = 'local_timestamp is earlier than in a row above';
    if (this.latest - row.arrived > MAX_STEP_BACK_MICROS) {
      throw this.file.error(row.line, `${fault}. Rows must stay in the order in which they were captured`);
    }
    this.file.warn(row.line, `${fault}. Rows are applied in the order of the file`);
    return row;
  }
}
