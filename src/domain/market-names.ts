export interface Pair {
  readonly base: string;
  readonly quote: string;
}

/** Polymarket's symbols have 78 digits, and some of dYdX's hold a token's address. */
const MAX_NAME_LENGTH = 128;
export const MAX_MARKET_ID_LENGTH = 80;
/** With a hyphen between them and the longest prefix, `binanceus:`, these fill a market id. */
export const MAX_BASE_LENGTH = 37;
const MAX_QUOTE_LENGTH = 32;
const DIGEST_LENGTH = 6;

/** What can hide or reorder text, break a line, or not be put in a URL. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

/**
 * Why text cannot be a symbol or a currency, as a clause that follows its name, or undefined if it can.
 * Any script and any punctuation will do.
 */
export function nameFault(text: string): string | undefined {
  if (text.trim() === '') return 'is empty';
  if (text.length > MAX_NAME_LENGTH) return `is longer than ${MAX_NAME_LENGTH} characters`;
  if (text.search(UNPRINTABLE) >= 0) return 'has a control, invisible or direction-changing character';
  return text.includes('\ufffd') ? 'has bytes that are not UTF-8' : undefined;
}

/** Text for a message, with what could not be seen in it written as escapes. */
export function escapeUnprintable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => `\\u{${(character.codePointAt(0) ?? 0).toString(16).toUpperCase()}}`,
  );
}

/** `BASE-QUOTE`: a market's id without its prefix. A comma gives way, as it parts channels in a URL. */
export function pairName({ base, quote }: Pair): string {
  return `${shorten(base, MAX_BASE_LENGTH)}-${shorten(quote, MAX_QUOTE_LENGTH)}`.replaceAll(',', '_');
}

/** A name that is too long keeps its start, and ends in a digest of the whole to tell it from its like. */
export function shorten(name: string, length: number): string {
  if (name.length <= length) return name;
  let digest = 0;
  for (let at = 0; at < name.length; at++) digest = (digest * 131 + name.charCodeAt(at)) % 2_147_483_647;
  const start = name.slice(0, length - DIGEST_LENGTH - 1).replace(/\p{Cs}$/u, '');
  return `${start}~${digest.toString(36).toUpperCase().padStart(DIGEST_LENGTH, '0')}`;
}

/** Keeps the letters and digits of any script, and nothing that a file system or a shell would read. */
export function asFileName(text: string): string {
  return text.replace(/[^\p{L}\p{M}\p{N}_.-]/gu, '-');
}

/** The words of a search or of a name. Case, punctuation and an input method's wide letters do not count. */
export function searchWords(text: string): string[] {
  return text
    .normalize('NFKC')
    .toUpperCase()
    .split(/[\p{P}\p{Z}\p{Cc}\p{Cf}$+<=>^`|~]+/u)
    .filter((word) => word !== '');
}

/** Whether a market's id, or its pair written as one word, holds each of a search's words. */
export function hasWords({ id, base, quote }: Pair & { id: string }, words: readonly string[]): boolean {
  const text = `${id} ${base}${quote}`.normalize('NFKC').toUpperCase();
  return words.every((word) => text.includes(word));
}
