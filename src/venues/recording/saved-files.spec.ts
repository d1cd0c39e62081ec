import { gzipSync } from 'node:zlib';
import { BTC, snapshotFrame } from '../testing/kraken-frames';
import { headerLine, inChunks, recordingText, openRecording } from '../testing/recordings';
import { BOOK_HEADER, bookCsv, read } from './tardis/testing/csv';

const CSV = bookCsv(['1 true bid 60000.5 1.234', '1 true ask 60001 0.00005', '2 false bid 59999 1250']);
const JSON_LINES = recordingText([snapshotFrame({ bids: '100.0:1.00000000', asks: '100.1:2.00000000' })]);

const eachLine = (text, change) => text.replace(/^.+$/gm, change);
const withSemicolons = (text) => text.replaceAll(',', ';').replaceAll('.', ',');

const ANY_FILE = {
  'a byte order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16, zipped': (text) => gzipSync(Buffer.from(`\ufeff${text}`, 'utf16le').swap16()),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'CR alone': (text) => text.replaceAll('\n', '\r'),
  'blank lines': (text) => `\n${text.replaceAll('\n', '\n \n')}`,
  'a title': (text) => `Exported on Monday, by the desk\n\n${text}`,
  'no last line break': (text) => text.trimEnd(),
  'Ctrl-Z at the end': (text) => `${text}\x1a`,
  'its header again': (text) => `${text.split('\n')[0]}\n\ufeff${text}`,
};

const CSV_ONLY = {
  'semicolons and decimal commas': withSemicolons,
  'semicolons and decimal points': (text) => `sep=;\n${text.replaceAll(',', ';')}`,
  'decimal commas and grouped thousands': (text) => withSemicolons(text).replace(';1250', ';1.250'),
  'grouped thousands in quotes': (text) =>
    text.replace('60000.5', '"60,000.50"').replace(',1250', ',"1,250"'),
  tabs: (text) => text.replaceAll(',', '\t'),
  capitals: (text) => text.toUpperCase().replace('LOCAL_', 'Local '),
  'quoted cells': (text) => eachLine(text, (line) => `"${line.replaceAll(',', '","')}"`),
  'spaces around cells': (text) => text.replaceAll(',', ' , '),
  'rows of empty cells': (text) => `,,,\n${text},,,,,,,\n`,
  'columns reversed, and more of them': (text) => eachLine(text, (line) => `x,${line.split(',').reverse()},`),
  exponents: (text) => text.replace('0.00005', '5E-05').replace(/,1(\d{15}),true/g, ',1.$1E+15,true'),
  'flags as digits': (text) => text.replaceAll('true', '1').replaceAll('false', '0'),
  'times as floats': (text) => text.replace(/\d{16}/g, '$&.0'),
};

describe('A file as people save it', () => {
  for (const [format, clean, changes] of [
    ['JSON Lines', JSON_LINES, ANY_FILE],
    ['CSV', CSV, { ...ANY_FILE, ...CSV_ONLY }],
  ]) {
    for (const [how, change] of Object.entries(changes)) {
      it(`gives the clean result for ${format} with ${how}`, async () => {
        const { markets } = await read(change(clean));
        expect(markets).toEqual((await read(clean)).markets);
        expect(markets[0].status).toBe('ended');
      });
    }
  }

  const refusals = {
    'Line 2: local_timestamp is "1.72316E+15", which a spreadsheet has rounded': CSV.replace(
      /\d{16}/g,
      '1.72316E+15',
    ),
    'Line 2: local_timestamp is in milliseconds': CSV.replace(/(\d{13})\d{3}/g, '$1'),
    'Line 2: local_timestamp is in nanoseconds': CSV.replace(/\d{16}/g, '$&000'),
    'Line 2: local_timestamp is "2024-08-09", which is not': CSV.replace(/\d{16}/g, '2024-08-09'),
    'Line 2: the row has 10 cells and the header 8': CSV.replaceAll('.', ','),
    'Line 2: amount is "1,234", which could be 1234 or 1.234': withSemicolons(
      bookCsv(['1 true bid 5 1.234']),
    ),
    'Line 3: amount is "0,00005", but other numbers have a decimal point': CSV.replace(
      '0.00005',
      '"0,00005"',
    ),
    'Line 4: amount is "-1250", which is not a number': CSV.replace(',1250', ',-1250'),
    'Line 4: amount is empty': CSV.replace(',1250', ','),
    'Line 3: side is "offer", and must be bid or ask': CSV.replace('ask', 'offer'),
    'Line 2: is_snapshot is "WAHR"': CSV.replace('true', 'WAHR'),
    'Line 3: a quote is misplaced': CSV.replace('ask', '"ask'),
    'Line 3: local_timestamp is earlier than in a row above': bookCsv([
      '5000 false bid 1 1',
      '1 true bid 1 1',
    ]),
    'Line 1: the header has two columns called price': `${BOOK_HEADER},Price\n`,
    'Line 1: this is a zip archive or a workbook': 'PK\x03\x04',
    'Line 2: the key "WS" must be written "ws"': JSON_LINES.replace('"ws"', '"WS"'),
    'Line 2: t is "1.8e15", which has lost its last digits': JSON_LINES.replace(/"t":\d+/, '"t":1.8e15'),
    'Line 2: t is in milliseconds': JSON_LINES.replace(/("t":\d{13})\d+/, '$1'),
    'Line 3: a recording of other markets starts here': `${JSON_LINES}${headerLine({ depth: 10 })}\n`,
  };
  for (const [message, content] of Object.entries(refusals)) {
    it(`is refused with: ${message}`, async () => {
      expect(await read(content).catch((error) => error.message.slice(0, message.length))).toBe(message);
    });
  }

  it('counts a CRLF as one line break, even across two chunks', async () => {
    const opening = openRecording(inChunks(CSV.replace('ask', 'x').replaceAll('\n', '\r\n'), 1));
    await expectAsync(opening).toBeRejectedWithError(/^Line 3:/);
  });

  it('opens up to its last whole row when it is cut off', async () => {
    const { markets, warnings } = await read(CSV.slice(0, -10));
    expect(markets[0].bids).toEqual([['60000.5', '1.234']]);
    expect(warnings).toEqual(['Line 4 is cut off, so the recording ends before it.']);
  });

  it('never takes part of an amount for the whole without a warning', async () => {
    expect((await read(CSV.slice(0, -2))).warnings).toEqual([
      jasmine.stringMatching(/^Line 4: no line break/),
    ]);
    const zipped = await read(gzipSync(CSV, { level: 0 }).subarray(0, -10));
    expect(zipped.markets[0].bids).toEqual([['60000.5', '1.234']]);
  });

  it("may name an instrument's currencies in its header", async () => {
    const { instruments } = await read(headerLine({ instruments: [{ ...BTC, base: 'XBT', quote: 'ZUSD' }] }));
    expect(instruments).toEqual([{ ...BTC, base: 'XBT', quote: 'ZUSD' }]);
  });
});
