import Papa from 'papaparse';
import { ShapeError } from '../../json';

const SHARED_COLUMNS = [
  'exchange',
  'symbol',
  'timestamp',
  'local_timestamp',
  'side',
  'price',
  'amount',
] as const;
const OWN_COLUMN = { book: 'is_snapshot', trades: 'id' } as const;
const DELIMITERS = [',', ';', '\t', '|'];

/** In characters. A Tardis row has about a hundred. */
export const MAX_ROW_LENGTH = 4000;

export type CsvColumn = (typeof SHARED_COLUMNS)[number] | (typeof OWN_COLUMN)[keyof typeof OWN_COLUMN];

export interface CsvHeader {
  readonly kind: keyof typeof OWN_COLUMN;
  readonly delimiter: string;
  /** Every column's name as Tardis spells it, in the file's order. */
  readonly names: readonly string[];
}

/** Whether a line is meant as the header, as opposed to a title above it. It may still be a faulty one. */
export function looksLikeCsvHeader(text: string): boolean {
  return text.length <= MAX_ROW_LENGTH && splitHeader(text) !== undefined;
}

export function parseCsvHeader(text: string): CsvHeader {
  const { delimiter = ',', names = [] } = splitHeader(text) ?? {};
  const kind = names.includes('id') && !names.includes('is_snapshot') ? 'trades' : 'book';
  const needed = [...SHARED_COLUMNS, OWN_COLUMN[kind]];
  const missing = needed.filter((name) => !names.includes(name) && (name !== 'timestamp' || kind !== 'book'));
  if (missing.length > 0) {
    throw new ShapeError(
      `the header lacks ${missing.join(', ')}. Of Tardis's files, incremental_book_L2 and trades can be read`,
    );
  }
  const repeated = needed.find((name) => names.indexOf(name) !== names.lastIndexOf(name));
  if (repeated) throw new ShapeError(`the header has two columns called ${repeated}`);
  return { kind, delimiter, names };
}

/** `Local Timestamp` is `local_timestamp`. */
export function columnName(cell: string): string {
  return cell
    .replaceAll('"', '')
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, '_');
}

function splitHeader(text: string): Omit<CsvHeader, 'kind'> | undefined {
  return DELIMITERS.map((delimiter) => ({
    delimiter,
    names: (Papa.parse<string[]>(text, { delimiter }).data[0] ?? []).map(columnName),
  })).find(({ names }) => SHARED_COLUMNS.filter((name) => names.includes(name)).length >= 3);
}
