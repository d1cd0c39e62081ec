import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { fuzz, plainDecimal } from '../../testing/fuzz';
import { snapshotFrame, updateFrame } from '../testing/kraken-frames';
import { inChunks, play, recordingText } from '../testing/recordings';
import { RecordingError } from './reading/recording-error';
import { BOOK_HEADER, bookCsv } from './tardis/testing/csv';

const book = (size) => ({ bids: `100.0:${size}.00000000` });
const LINES = recordingText([snapshotFrame(book(1)), ...[2, 3, 4].map((n) => updateFrame(book(n), book(n)))]);
const ROWS = bookCsv(['1 true bid 100.5 1.25', '2 false bid 99.5 0.5', '3 false bid 98.5 2.75']).slice(
  BOOK_HEADER.length + 1,
);

/** What a file gave, or undefined if it was refused in the proper way. */
function attempt(content, fuzzer) {
  return play(inChunks(content, fuzzer.pick([7, 64, 65_536]))).catch((error) => {
    if (!(error instanceof RecordingError)) throw error;
  });
}

const bidsIn = ({ events }) => events.flatMap((event) => event.bids ?? []);
const hasComplaint = ({ failureCount, warnings }) => failureCount + warnings.length > 0;

describe('A damaged recording', () => {
  const ORIGINAL = ['1', '2', '3', '4'].map((size) => ['100', size]);

  it(
    'in JSON Lines shows no level that the venue did not send',
    () =>
      fuzz(
        'lines',
        400,
        (fuzzer) => fuzzer.damage(LINES),
        async (text, fuzzer) => {
          const result = await attempt(text, fuzzer);
          if (!result) return 'refused';
          for (const level of bidsIn(result))
            assert.ok(ORIGINAL.map(String).includes(String(level)), String(level));
          return 'accepted';
        },
      ),
    60_000,
  );

  it(
    'in gzip is read whole or says that it was not, wherever its members are joined',
    () =>
      fuzz(
        'gzip',
        300,
        (fuzzer) => ({ join: fuzzer.below(LINES.length), harm: fuzzer.pick(['none', 'flip', 'cut']) }),
        async ({ join, harm }, fuzzer) => {
          const first = gzipSync(LINES.slice(0, join));
          const bytes = Buffer.concat([first, gzipSync(LINES.slice(join))]);
          const at = fuzzer.below(bytes.length);
          // A cut between two members leaves a sound file.
          if (harm === 'cut' && at === first.length) return 'accepted';
          if (harm === 'flip') bytes[at] ^= 1 << fuzzer.below(8);
          const result = await attempt(harm === 'cut' ? bytes.subarray(0, at) : bytes, fuzzer);
          if (harm !== 'none' && (!result || hasComplaint(result))) return 'refused';
          assert.deepEqual(
            bidsIn(result),
            ORIGINAL,
            `byte ${at} of ${first.length} + ${bytes.length - first.length}`,
          );
          return 'accepted';
        },
      ),
    60_000,
  );

  it(
    "in Tardis's format gives the numbers in its cells",
    () =>
      fuzz(
        'tardis',
        400,
        (fuzzer) => fuzzer.damage(ROWS),
        async (rows, fuzzer) => {
          const result = await attempt(`${BOOK_HEADER}\n${rows}`, fuzzer);
          if (!result || hasComplaint(result)) return 'refused';
          const written = rows
            .split(/[\r\n]/)
            .map((row) => row.split(',').slice(6, 8))
            .map((cells) => String(cells.map((cell) => plainDecimal(cell.replace(/["'\s]/g, '')))));
          for (const level of bidsIn(result)) assert.ok(written.includes(String(level)), String(level));
          return 'accepted';
        },
      ),
    60_000,
  );
});
