import { constants, gzipSync } from 'node:zlib';
import { BTC, snapshotFrame, updateFrame } from '../../testing/kraken-frames';
import { headerLine, inChunks, play, recordingText, openRecording } from '../../testing/recordings';
import { MAX_LISTED_FAILURES } from '../reading/findings';
import { MAX_LINE_LENGTH } from '../reading/read-lines';
import { RecordingError } from '../reading/recording-error';

const SNAPSHOT = snapshotFrame({ bids: '100.0:1.00000000' });
const UPDATE = updateFrame({ bids: '100.0:2.00000000' }, { bids: '100.0:2.00000000' });
const WRONG = updateFrame({ bids: '100.0:2.00000000' }, { bids: '100.0:3.00000000' });
const CLEAN = recordingText([SNAPSHOT, UPDATE]);

const playEntries = (entries) => play(inChunks(recordingText(entries)));

describe('A recording', () => {
  it('names its venue and instruments before it is played', async () => {
    const { venue, instruments } = await openRecording(inChunks(CLEAN));
    expect({ venue, instruments }).toEqual({ venue: 'kraken', instruments: [BTC] });
  });

  it('marks a sound book as ended', async () => {
    const { steps, checks, failures, warnings } = await play(inChunks(CLEAN));
    expect(steps).toEqual(['snapshot', 'delta', 'ended']);
    expect({ checks, failures, warnings }).toEqual({ checks: 2, failures: [], warnings: [] });
  });

  it('leaves a failed book stale, and names the line', async () => {
    const { steps, failures } = await playEntries([SNAPSHOT, WRONG, UPDATE]);
    expect(steps).toEqual(['snapshot', 'stale']);
    expect(failures).toEqual([jasmine.objectContaining({ line: 3, check: 'checksum' })]);
  });

  it('ends a failed book that a later snapshot repaired, and still reports the failure', async () => {
    const { steps, failureCount } = await playEntries([SNAPSHOT, WRONG, SNAPSHOT]);
    expect([steps, failureCount]).toEqual([['snapshot', 'stale', 'snapshot', 'ended'], 1]);
  });

  it('does not trust a book across a reconnect marker', async () => {
    const { steps, failureCount } = await playEntries([SNAPSHOT, { reconnect: true }, UPDATE, SNAPSHOT]);
    expect([steps, failureCount]).toEqual([['snapshot', 'stale', 'snapshot', 'ended'], 0]);
  });

  it('says when a book never had a snapshot', async () => {
    const { steps, warnings } = await playEntries([UPDATE]);
    expect([steps, warnings]).toEqual([['stale'], ['The recording ends without a snapshot of BTC/USD.']]);
  });

  it('gives times in milliseconds that never run back', async () => {
    const { events } = await playEntries([
      { t: 5999, ws: SNAPSHOT },
      { t: 1000, ws: UPDATE },
      { t: 9000, ws: UPDATE },
    ]);
    expect(events.map((event) => event.time)).toEqual([5, 5, 9, 9]);
  });

  it('skips kinds of line that it does not know', async () => {
    const { steps } = await playEntries([SNAPSHOT, { note: 'hello' }, { url: '/Time', body: '{}' }, UPDATE]);
    expect(steps).toEqual(['snapshot', 'delta', 'ended']);
  });

  it('counts every failure but lists a bounded number', async () => {
    const frames = Array(MAX_LISTED_FAILURES + 5).fill(snapshotFrame({}, { checksum: 1 }));
    const { failures, failureCount } = await playEntries(frames);
    expect([failures.length, failureCount]).toEqual([MAX_LISTED_FAILURES, MAX_LISTED_FAILURES + 5]);
  });

  describe('gives the same result when saved', () => {
    const utf16 = () => Buffer.from(`\ufeff${CLEAN}`, 'utf16le');
    for (const [how, content] of Object.entries({
      'as gzip': gzipSync(CLEAN),
      'as two gzip files joined': Buffer.concat([gzipSync(CLEAN.slice(0, 200)), gzipSync(CLEAN.slice(200))]),
      'as gzip padded with zeros': Buffer.concat([gzipSync(CLEAN), Buffer.alloc(9)]),
      'with a byte order mark': `\ufeff${CLEAN}`,
      'as UTF-16 LE': utf16(),
      'as UTF-16 BE': utf16().swap16(),
      'with CRLF and blank lines': `\r\n${CLEAN.replaceAll('\n', '\r\n \r\n')}`,
      'without a last line break': CLEAN.trimEnd(),
    })) {
      it(how, async () => {
        const clean = await play(inChunks(CLEAN));
        for (const size of [1, 7, 65_536]) expect(await play(inChunks(content, size))).toEqual(clean);
      });
    }
  });

  describe('that a crash cut off', () => {
    it('opens up to its last whole line, with a warning', async () => {
      const { steps, warnings } = await play(inChunks(CLEAN.slice(0, -20)));
      expect(steps).toEqual(['snapshot', 'ended']);
      expect(warnings).toEqual(['Line 3 is cut off, so the recording ends before it.']);
    });

    it('loses no line that had been compressed', async () => {
      const text = recordingText([SNAPSHOT, ...Array(2000).fill(UPDATE)]);
      const { checks, warnings } = await play(
        inChunks(gzipSync(text, { finishFlush: constants.Z_SYNC_FLUSH })),
      );
      expect([checks, warnings]).toEqual([2001, ['The compressed file stops short of its end.']]);
    });
  });

  describe('is refused, with the line and the cause', () => {
    const instrument = (fields) => headerLine({ instruments: [{ ...BTC, ...fields }] });
    const damaged = gzipSync(CLEAN);
    damaged[damaged.length - 6] ^= 1;

    for (const [message, content] of [
      ['Line 1: the file is empty', ''],
      ['Line 1: this is not a recording', 'price,size\n1,2\n'],
      ["Line 1: the format's version is 2", headerLine({ version: 2 })],
      ['Line 1: the venue "nyse" is not one of', headerLine({ venue: 'nyse' })],
      ['Line 1: depth is not a whole number', headerLine({ depth: 0 })],
      ['Line 1: instruments must list', headerLine({ instruments: [] })],
      ['Line 1: instruments lists BTC/USD twice', headerLine({ instruments: [BTC, BTC] })],
      [
        'Line 1: "BTCUSD" is not a Kraken symbol',
        instrument({ symbol: 'BTCUSD', base: undefined, quote: undefined }),
      ],
      ['Line 1: tickSize is not above zero', instrument({ tickSize: '0' })],
      ['Line 1: "lots" is not a decimal number', instrument({ lotSize: 'lots' })],
      ['Line 5: the line is not JSON', `${CLEAN}\n{"t":\n`],
      ['Line 2: t is not a number', recordingText([{ t: 'now', ws: SNAPSHOT }])],
      ['Line 2: ws is not a string', recordingText([{ ws: {} }])],
      ['the gzip data is damaged', damaged],
    ]) {
      it(message, async () => {
        await expectAsync(play(inChunks(content))).toBeRejectedWithError(RecordingError, new RegExp(message));
      });
    }

    it('as soon as a line passes the limit, even one that never ends', async () => {
      async function* endless() {
        yield Buffer.from(CLEAN);
        for (const chunk = Buffer.alloc(1_000_000, 'x'); ;) yield chunk;
      }
      const message = `Line 4: the line is longer than ${MAX_LINE_LENGTH} characters.`;
      await expectAsync(play(endless())).toBeRejectedWithError(RecordingError, message);
    });
  });

  describe('reads no further than it must, and releases its file', () => {
    let file;
    async function* source(content) {
      file = { readPastStart: false, released: false };
      try {
        yield Buffer.from(content);
        file.readPastStart = true;
      } finally {
        file.released = true;
      }
    }
    afterEach(() => expect(file).toEqual({ readPastStart: false, released: true }));

    it('when it is closed unread', async () => {
      await (await openRecording(source(CLEAN))).close();
    });

    it('when the reader leaves early', async () => {
      for await (const batch of (await openRecording(source(gzipSync(CLEAN)))).events()) if (batch) break;
    });

    it('when the header is refused', async () => {
      await expectAsync(openRecording(source(`${headerLine({ version: 2 })}\n`))).toBeRejected();
    });
  });
});
