import { Book } from '../../domain/book';
import { openRecordings } from '../recording/open-recordings';
import { BTC } from './kraken-frames';

const START_MICROS = 1_800_000_000_000_000;

export const openRecording = (bytes) => openRecordings([{ name: 'the file', bytes }]);

export function headerLine(overrides = {}) {
  const { symbol, tickSize, lotSize } = BTC;
  const instruments = [{ symbol, tickSize, lotSize }];
  return JSON.stringify({
    format: 'tickbook-recording',
    version: 1,
    venue: 'kraken',
    depth: 25,
    instruments,
    ...overrides,
  });
}

/** A recording with a line each millisecond. A string is a socket frame, and an object is any other line. */
export function recordingText(entries, header = headerLine()) {
  const lines = entries.map((entry, index) =>
    JSON.stringify({
      t: START_MICROS + index * 1000,
      ...(typeof entry === 'string' ? { ws: entry } : entry),
    }),
  );
  return [header, ...lines, ''].join('\n');
}

export async function* inChunks(content, size = 65_536) {
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Reads a whole recording, and rebuilds each book from its events as a consumer would. */
export async function play(bytes) {
  const recording = await openRecording(bytes);
  const books = Object.fromEntries(recording.instruments.map(({ symbol }) => [symbol, new Book()]));
  const events = [];
  for await (const batch of recording.events()) events.push(...batch);
  for (const event of events) {
    if (event.kind === 'snapshot') books[event.symbol].load(event);
    if (event.kind === 'delta') books[event.symbol].apply(event);
  }
  return { events, books, steps: events.map((event) => event.status ?? event.kind), ...recording.report() };
}

/** The top of one market's book after each of its snapshots and changes. */
export function bestLevelsAfterEach(events, depth) {
  const book = new Book();
  return events
    .filter(({ kind }) => kind === 'snapshot' || kind === 'delta')
    .map((event) => {
      if (event.kind === 'snapshot') book.load(event);
      else book.apply(event);
      return book.snapshot(depth);
    });
}
