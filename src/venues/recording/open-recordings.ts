import { type Header, parseHeader, RECORDING_FORMAT } from './json-lines/format';
import { JsonLinesRecording } from './json-lines/json-lines-recording';
import { Findings } from './reading/findings';
import type { Recording, RecordingFile } from './reading/recording';
import { TextFile } from './reading/text-file';
import { type CsvHeader, looksLikeCsvHeader, parseCsvHeader } from './tardis/csv-header';
import { NO_DATA, openTardis } from './tardis/tardis-recording';

export type { Recording, RecordingFile };

/** How many lines of titles and notes may stand above a header. */
const MAX_TITLE_LINES = 20;

type Identified = { readonly file: TextFile; readonly line: number } & (
  | { readonly kind: 'tickbook'; readonly header: Header }
  | { readonly kind: 'tardis'; readonly header: CsvHeader }
  | { readonly kind: 'empty' }
);

/**
 * Opens one Tickbook recording, or a Tardis book file with or without its trades file, in either order.
 * Content tells them apart, never the name. Only the start is read here; the rest is streamed on demand.
 * Throws `RecordingError` if they are none of these.
 */
export async function openRecordings(files: readonly RecordingFile[]): Promise<Recording> {
  const findings = new Findings();
  const texts = files.map(
    ({ name, bytes }) => new TextFile(bytes, findings, files.length > 1 ? name : undefined),
  );
  try {
    const identified: Identified[] = [];
    for (const text of texts) identified.push(await identify(text));
    return await combine(identified, findings);
  } catch (error) {
    await Promise.all(texts.map((text) => text.close()));
    throw error;
  }
}

async function identify(file: TextFile): Promise<Identified> {
  let line = await file.next();
  if (!line) return { file, line: 1, kind: 'empty' };
  const first = line;
  if (first.text.startsWith('PK\x03\x04')) {
    throw file.error(1, 'this is a zip archive or a workbook. Unpack it, or save it as CSV');
  }
  for (let skipped = 0; line && skipped <= MAX_TITLE_LINES; skipped++, line = await file.next()) {
    const found = { file, line: line.number };
    if (/^\s*\{/.test(line.text)) return { ...found, kind: 'tickbook', header: file.read(line, parseHeader) };
    if (looksLikeCsvHeader(line.text)) {
      return { ...found, kind: 'tardis', header: file.read(line, parseCsvHeader) };
    }
  }
  throw file.error(
    first.number,
    `this is not a recording, which starts with {"format":"${RECORDING_FORMAT}" ` +
      'or with the header of a Tardis CSV file (exchange,symbol,timestamp,local_timestamp,…)',
  );
}

function combine(files: readonly Identified[], findings: Findings): Recording | Promise<Recording> {
  const tardis: Partial<Record<CsvHeader['kind'], Extract<Identified, { kind: 'tardis' }>>> = {};
  for (const each of files) {
    if (each.kind === 'empty') continue;
    if (each.kind === 'tickbook') {
      if (files.length === 1) return new JsonLinesRecording(each.header, each.file, findings);
      throw each.file.error(each.line, 'a Tickbook recording holds its own trades, so open it alone');
    }
    const { kind } = each.header;
    if (tardis[kind]) throw each.file.error(each.line, `this is a second ${kind} file. Open one at a time`);
    tardis[kind] = each;
  }
  const { book, trades } = tardis;
  const empty = files.find(({ kind }) => kind === 'empty');
  // Beside a book, an empty file can only be its trades.
  if (book && (!empty || files.length === 2)) return openTardis(book, trades ?? empty, findings);
  if (empty) {
    const outcome = book ? 'Open a book with one trades file at most' : NO_DATA;
    throw empty.file.error(1, `the file is empty${book ? '' : ', so there is no book to play'}. ${outcome}`);
  }
  if (!trades) throw new RangeError('There is no file to open.');
  throw trades.file.error(
    trades.line,
    'this file holds only trades. Open it with its incremental_book_L2 file',
  );
}
