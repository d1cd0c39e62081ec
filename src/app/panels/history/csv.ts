import Papa from 'papaparse';
import { map, type Observable, toArray } from 'rxjs';
import { type Pager, pagesBack } from '../../state/trading/pages';

/** Where the decimal mark is a comma, spreadsheets expect semicolons between the cells. */
export type Dialect = 'comma' | 'semicolon';

export interface CsvColumn<Row> {
  readonly heading: string;
  readonly kind: 'text' | 'number';
  readonly read: (row: Row) => string | null | undefined;
}

/** Without it, Excel reads UTF-8 as the system's code page. */
const BYTE_ORDER_MARK = '\uFEFF';
const NEWLINE = '\r\n';

/** A cell that a spreadsheet could run. A plain negative number is the one safe use of a leading minus. */
const FORMULA = /^(?!-\d+(?:[.,]\d+)?$)(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

export function dialectFor(locale?: string): Dialect {
  return (0.5).toLocaleString(locale).includes(',') ? 'semicolon' : 'comma';
}

function csvHeading<Row>(columns: readonly CsvColumn<Row>[], dialect: Dialect): string {
  const headings = columns.map(({ heading }) => heading);
  return BYTE_ORDER_MARK + Papa.unparse([headings], { delimiter: delimiterOf(dialect) }) + NEWLINE;
}

/** Whole lines, so that the parts of a file can be written as their pages arrive. */
export function csvLines<Row>(
  columns: readonly CsvColumn<Row>[],
  rows: readonly Row[],
  dialect: Dialect,
): string {
  if (rows.length === 0) return '';
  const cell = ({ kind, read }: CsvColumn<Row>, row: Row): string | null | undefined =>
    kind === 'number' && dialect === 'semicolon' ? read(row)?.replace('.', ',') : read(row);
  const lines = Papa.unparse(
    rows.map((row) => columns.map((column) => cell(column, row))),
    {
      delimiter: delimiterOf(dialect),
      newline: NEWLINE,
      quotes: columns.map(({ kind }) => kind === 'text'),
      escapeFormulae: FORMULA,
    },
  );
  return lines + NEWLINE;
}

function delimiterOf(dialect: Dialect): string {
  return dialect === 'comma' ? ',' : ';';
}

/** Every page as one CSV file, newest first. It emits only when whole, so a failure saves no part of one. */
export function exportHistory<Row>(
  pager: Pager<Row>,
  columns: readonly CsvColumn<Row>[],
  dialect: Dialect,
): Observable<Blob> {
  return pagesBack(pager).pipe(
    map((rows) => new Blob([csvLines(columns, rows, dialect)])),
    toArray(),
    map((parts) => new Blob([csvHeading(columns, dialect), ...parts], { type: 'text/csv;charset=utf-8' })),
  );
}
