import { escapeUnprintable, searchWords } from '../../domain/market-names';
import type { Instrument } from '../feed';
import { asPositiveDecimal, isBadInput, type JsonObject } from '../json';
import { asName, quoted } from '../symbols';

type RawListing = Record<'symbol' | 'base' | 'quote' | 'tickSize' | 'lotSize', unknown>;

/** A market that is open at its venue, and cannot be offered. */
export interface LeftOutListing {
  /** As the venue sent it, so not fit to show. */
  readonly symbol: string;
  /** A sentence that names it. */
  readonly reason: string;
}

export interface Listings {
  readonly instruments: readonly Instrument[];
  readonly leftOut: readonly LeftOutListing[];
}

/**
 * Reads a venue's list of markets. `read` gives undefined for one that is not open. An entry that cannot be
 * read is set aside under its `nameKey`, so that one odd listing does not hide all the others.
 */
export function readListings(
  entries: readonly JsonObject[],
  nameKey: string,
  read: (entry: JsonObject) => RawListing | undefined,
): Listings {
  const instruments: Instrument[] = [];
  const leftOut: LeftOutListing[] = [];
  for (const entry of entries) {
    try {
      const listing = read(entry);
      if (listing) instruments.push(asInstrument(listing));
    } catch (error) {
      if (!isBadInput(error)) throw error;
      const name = entry[nameKey];
      leftOut.push(leaveOut(typeof name === 'string' ? name : '', error.message));
    }
  }
  return { instruments, leftOut };
}

/** @param fault A clause, with no full stop. */
export function leaveOut(symbol: string, fault: string): LeftOutListing {
  return { symbol, reason: `The listing ${quoted(symbol)} is left out: ${escapeUnprintable(fault)}.` };
}

/** The one that a pair or a symbol names. Its currencies may be unknown, so separators do not count. */
export function findLeftOut(leftOut: readonly LeftOutListing[], name: string): LeftOutListing | undefined {
  const wanted = searchWords(name).join('');
  return leftOut.find(({ symbol }) => searchWords(symbol).join('') === wanted);
}

function asInstrument(listing: RawListing): Instrument {
  return {
    symbol: asName(listing.symbol, 'the symbol'),
    base: asName(listing.base, 'the base'),
    quote: asName(listing.quote, 'the quote'),
    tickSize: asPositiveDecimal(listing.tickSize, 'the tick'),
    lotSize: asPositiveDecimal(listing.lotSize, 'the lot'),
  };
}
