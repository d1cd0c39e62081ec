import { type Convention, conventionOf } from './conventions';
import { QUOTES } from './currencies';
import { guessPair } from './guess-pair';
import { asGuess, type PairReading, splitJoined } from './split-joined';

const SEPARATOR = /[-/_:\s]+/;
/** A part that tells one contract on a pair from another: its kind or its expiry. */
const TERM = /^(?:PERP|PERPETUAL|SWAP|LIN|UM|[CN][WQ]|MAT\d\w+|\d{4,8}|\d{1,2}[A-Z]{3}\d{0,4})$/;
/** A call or a put, marked before or after its strike. */
const OPTION = /[-_]\d[\d.D]*[-_][CP](?:-USD[TC])?$|-[CP]-\d[\d.]*$|^[CP]-\w+-\d/;
/** A spread or another structure, whose price is not its pair's. */
const STRUCTURE = /-(?:MOVE|FS|SPR|REPO)-|^MV-|-[^_]+_\w+-USD[TC]?\b/;

/** The currencies of a symbol in capitals, as its exchange means them. `time` is the file's. */
export function readPair(exchange: string, symbol: string, time: number): PairReading {
  const convention = conventionOf(exchange);
  const name = symbol.replace(convention ? (convention.marks ?? '') : /^(PERP|SPOT|FX)_(?=.+_)/, '');
  const pair = convention && (convention.read?.(name, time) ?? readContract(symbol, name, convention));
  return pair ?? asGuess(guessPair(name || symbol, convention?.implies));
}

/** A symbol as a base of its own, for what is not simply a pair. */
export function asBase(symbol: string): string {
  return symbol.replaceAll('/', '.');
}

/** @param name The symbol without its exchange's marks. */
function readContract(symbol: string, name: string, convention: Convention): PairReading | undefined {
  const isOption = OPTION.test(name);
  if (!isOption && !STRUCTURE.test(name)) return readParts(name, convention);
  const pair = readParts(underlyingOf(name), convention);
  const base = asBase(symbol);
  if (!isOption || !pair) return asGuess({ base, quote: pair?.quote ?? 'USD' });
  const isInverse = convention.premiumInBase && pair.quote === 'USD' && !name.includes('USD_UM');
  return { ...pair, base, quote: isInverse ? pair.base : pair.quote };
}

/** `BTC-USDT` of `BTC-27DEC24-90000-C-USDT`. */
function underlyingOf(name: string): string {
  const [first = '', ...rest] = name.replace(/^(?:[CP]|MV)-/, '').split(SEPARATOR);
  return [first, rest.find((part) => QUOTES.has(part)) ?? 'PERP'].join('-');
}

function readParts(name: string, { joins, implies }: Convention): PairReading | undefined {
  // Around a slash, a name may have any other separator in it.
  const [left, right = '', ...more] = name.split('/').map((half) => half.trim());
  if (left && QUOTES.has(right) && more.length === 0) return { base: left, quote: right };
  const [first, ...others] = name.split(SEPARATOR);
  const [second, ...rest] = others.filter((part) => !TERM.test(part));
  if (!first || rest.length > 0) return undefined;
  if (second !== undefined) {
    const isQuote = QUOTES.has(second) || (!joins && !implies && /^[A-Z][A-Z\d]+$/.test(second));
    return isQuote ? { base: first, quote: second } : undefined;
  }
  const base = first.replace(/(?<=.)PERP$/, '');
  // `STETHPERP` is not ST in ETH: where a contract need name no quote, only a dollar is taken for one.
  const mayImply = implies !== undefined && (!joins || base !== first || others.length > 0);
  const joined = joins && (!mayImply || /USD[TC]?$/.test(base)) ? splitJoined(base, joins) : undefined;
  if (joined) return joined;
  if (!implies || /.USD[TC]?$/.test(base)) return undefined;
  return mayImply || base === 'XBT' ? { base, quote: implies } : undefined;
}
