import type { FeedInput, Venue } from '../decoder';
import type { Instrument } from '../feed';
import { asList, asNumber, asObject, asPositiveDecimal, asText, parseObject, ShapeError } from '../json';
import { findVenue, VENUES } from '../registry';

export const RECORDING_FORMAT = 'tickbook-recording';
export const RECORDING_VERSION = 1;

/** Symbols become market ids and labels, so they are short and plain. */
const NAME = /^[\w./$-]{1,32}$/;
const MAX_INSTRUMENTS = 1000;
/** The last instant that a `Date` can hold, in microseconds. */
const MAX_TIME = 8.64e18;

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
export function parseLine(text: string): FeedInput | undefined {
  const line = parseObject(text, 'the line');
  if ('ws' in line) return { kind: 'frame', time: readTime(line['t']), text: asText(line['ws'], 'ws') };
  if ('url' in line) {
    const url = asText(line['url'], 'url');
    return { kind: 'reply', time: readTime(line['t']), url, body: asText(line['body'], 'body') };
  }
  return line['reconnect'] === true ? { kind: 'reconnect', time: readTime(line['t']) } : undefined;
}

function readTime(value: unknown): number {
  const micros = asNumber(value, 't');
  if (micros < 0 || micros > MAX_TIME) throw new ShapeError('t is not a time in epoch microseconds');
  return Math.floor(micros / 1000);
}

function readVenue(value: unknown): Venue {
  const id = asText(value, 'venue');
  const venue = findVenue(id.toLowerCase());
  if (venue) return venue;
  const known = VENUES.map((each) => each.id).join(', ');
  throw new ShapeError(`the venue ${JSON.stringify(id.slice(0, 40))} is not one of: ${known}`);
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
  for (const item of items) {
    const entry = asObject(item, 'an instrument');
    const symbol = asText(entry['symbol'], 'symbol');
    const currencies = NAME.test(symbol) ? venue.splitSymbol(symbol) : undefined;
    if (!currencies)
      throw new ShapeError(`${JSON.stringify(symbol.slice(0, 40))} is not a ${venue.name} symbol`);
    if (instruments.has(symbol)) throw new ShapeError(`instruments lists ${symbol} twice`);
    const tickSize = asPositiveDecimal(entry['tickSize'], 'tickSize');
    const lotSize = asPositiveDecimal(entry['lotSize'], 'lotSize');
    instruments.set(symbol, { symbol, ...currencies, tickSize, lotSize });
  }
  return [...instruments.values()];
}
