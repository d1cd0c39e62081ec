import type { FeedInput, Venue } from '../../decoder';
import type { Instrument } from '../../feed';
import {
  asList,
  asNumber,
  asObject,
  asPositiveDecimal,
  asText,
  type JsonObject,
  parseObject,
  ShapeError,
} from '../../json';
import { findVenue, VENUES } from '../../registry/venues';
import { asName, DistinctPairs, quoted } from '../../symbols';
import { checkMicroseconds, hasLostDigits } from '../reading/microseconds';
import { MAX_INSTRUMENTS } from '../reading/recording';

export const RECORDING_FORMAT = 'tickbook-recording';
export const RECORDING_VERSION = 1;

const LINE_KEYS = ['t', 'ws', 'url', 'body', 'reconnect'];
/** A quote inside a frame is escaped, so this finds only the line's own time. */
const TIME_WITH_EXPONENT = /"t"\s*:\s*([\d.]+e\+?\d+)/i;

export interface Header {
  readonly venue: Venue;
  readonly depth?: number;
  readonly instruments: readonly Instrument[];
}

/** Reads a recording's first line. */
export function parseHeader(text: string): Header {
  if (!text.includes(RECORDING_FORMAT)) {
    throw new ShapeError(`this is not a recording, which starts with {"format":"${RECORDING_FORMAT}"`);
  }
  const header = parseObject(text, 'the header');
  if (header['format'] !== RECORDING_FORMAT) throw new ShapeError(`format is not "${RECORDING_FORMAT}"`);
  const version = asNumber(header['version'], 'version');
  if (version !== RECORDING_VERSION) {
    throw new ShapeError(`the format's version is ${version}, and only ${RECORDING_VERSION} can be read`);
  }
  const venue = readVenue(header['venue']);
  return {
    venue,
    depth: readDepth(header['depth']),
    instruments: readInstruments(header['instruments'], venue),
  };
}

/** Reads any later line. Kinds of line that this version does not know give undefined. */
export function parseLine(text: string, header: Header): FeedInput | undefined {
  const line = parseObject(text, 'the line');
  if ('ws' in line) return { kind: 'frame', time: readTime(line, text), text: asText(line['ws'], 'ws') };
  if ('url' in line) {
    const url = asText(line['url'], 'url');
    return { kind: 'reply', time: readTime(line, text), url, body: asText(line['body'], 'body') };
  }
  if (line['reconnect'] === true) return { kind: 'reconnect', time: readTime(line, text) };
  if (line['format'] === RECORDING_FORMAT) return joinRecordings(header, parseHeader(text));
  // Skipping this as an unknown kind of line would lose a frame without a word.
  const misspelt = Object.keys(line).find(
    (key) => !LINE_KEYS.includes(key) && LINE_KEYS.includes(key.trim().toLowerCase()),
  );
  if (misspelt === undefined) return undefined;
  throw new ShapeError(`the key ${quoted(misspelt)} must be written "${misspelt.trim().toLowerCase()}"`);
}

/** Two recordings of the same markets, end to end, are one with a reconnect between them. */
function joinRecordings(first: Header, second: Header): FeedInput {
  const essence = ({ venue, ...rest }: Header): string => JSON.stringify([venue.id, rest]);
  if (essence(first) === essence(second)) return { kind: 'reconnect', time: 0 };
  throw new ShapeError('a recording of other markets starts here. Keep it in a file of its own');
}

function readTime(line: JsonObject, text: string): number {
  const micros = asNumber(line['t'], 't');
  // A number that has lost digits ends in a zero, so most lines need no search.
  const written = micros % 10 === 0 ? TIME_WITH_EXPONENT.exec(text)?.[1] : undefined;
  if (written !== undefined && hasLostDigits(written)) {
    throw new ShapeError(`t is ${quoted(written)}, which has lost its last digits`);
  }
  return Math.floor(checkMicroseconds(micros, 't') / 1000);
}

function readVenue(value: unknown): Venue {
  const id = asText(value, 'venue');
  const venue = findVenue(id.toLowerCase());
  if (venue) return venue;
  const known = VENUES.map((each) => each.id).join(', ');
  throw new ShapeError(`the venue ${quoted(id)} is not one of: ${known}`);
}

function readDepth(value: unknown): number | undefined {
  if (value === undefined) return undefined;
  const depth = asNumber(value, 'depth');
  if (!Number.isInteger(depth) || depth < 1) throw new ShapeError('depth is not a whole number above zero');
  return depth;
}

function readInstruments(value: unknown, venue: Venue): Instrument[] {
  const items = asList(value, 'instruments');
  if (items.length === 0 || items.length > MAX_INSTRUMENTS) {
    throw new ShapeError(`instruments must list from 1 to ${MAX_INSTRUMENTS} markets`);
  }
  const instruments = new Map<string, Instrument>();
  const pairs = new DistinctPairs();
  for (const item of items) {
    const entry = asObject(item, 'an instrument');
    const symbol = asName(entry['symbol'], 'symbol');
    const currencies = readCurrencies(entry) ?? venue.splitSymbol(symbol);
    if (!currencies) throw new ShapeError(`${quoted(symbol)} is not a ${venue.name} symbol`);
    if (instruments.has(symbol)) throw new ShapeError(`instruments lists ${symbol} twice`);
    const tickSize = asPositiveDecimal(entry['tickSize'], 'tickSize');
    const lotSize = asPositiveDecimal(entry['lotSize'], 'lotSize');
    instruments.set(symbol, {
      symbol,
      ...pairs.claim(currencies),
      tickSize,
      lotSize,
      ...(entry['pairGuessed'] === true && { pairGuessed: true }),
      ...(entry['tradesMissing'] === true && { tradesMissing: true }),
    });
  }
  return [...instruments.values()];
}

/** A header may name them, since a symbol such as `BTCUSDT` does not say where it splits. */
function readCurrencies(entry: JsonObject): Pick<Instrument, 'base' | 'quote'> | undefined {
  if (entry['base'] === undefined && entry['quote'] === undefined) return undefined;
  return { base: asName(entry['base'], 'base'), quote: asName(entry['quote'], 'quote') };
}
