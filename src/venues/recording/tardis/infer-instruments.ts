import { Dec } from '../../../domain/decimal';
import type { Instrument } from '../../feed';
import type { TardisRow } from './row-parser';

/** Longest first, so that USDT is not taken for USD. */
const QUOTES = 'FDUSD USDT USDC BUSD TUSD USD EUR GBP JPY KRW TRY BRL AUD CAD CHF DAI BTC XBT ETH BNB'.split(
  ' ',
);
/** With fewer prices than this, a common factor such as 0.2 may be chance. */
const ENOUGH_PRICES = 30;
/** A float prints noise beyond this many digits, as in 0.30000000000000004. */
const FLOAT_DIGITS = 15;

type Currencies = Pick<Instrument, 'base' | 'quote'>;

/** Tardis files do not describe their instruments, so they are worked out from a sample of rows. */
export function inferInstruments(
  bookRows: readonly TardisRow[],
  tradeRows: readonly TardisRow[],
): Instrument[] {
  const samples = new Map<string, TardisRow[]>();
  for (const row of bookRows) {
    if (!samples.has(row.symbol)) samples.set(row.symbol, []);
    samples.get(row.symbol)?.push(row);
  }
  const prices = new Map(Array.from(samples, ([symbol, rows]) => [symbol, rows.map((row) => row.price)]));
  // Trades tell of the lot only: an auction or a block can trade between ticks.
  for (const row of tradeRows) samples.get(row.symbol)?.push(row);
  return withDistinctPairs(
    Array.from(samples, ([symbol, rows]) => ({
      symbol,
      ...splitSymbol(symbol),
      tickSize: inferTick(prices.get(symbol) ?? []),
      lotSize: finestPlace(rows.map((row) => row.amount)).toString(),
    })),
  );
}

/** `BTC-USDT-SWAP`, `XBTUSD`, `PI_ETHUSD`. One that names no quote, as `BTC-PERPETUAL`, is in dollars. */
export function splitSymbol(symbol: string): Currencies {
  const parts = symbol.split(/[-/_]/).filter((part) => part !== '');
  const [first = symbol, second = ''] = parts;
  if (QUOTES.includes(second)) return { base: first, quote: second };
  for (const part of parts) {
    const quote = QUOTES.find((code) => part.endsWith(code) && part.length >= code.length + minBase(code));
    if (quote && !QUOTES.includes(part)) return { base: part.slice(0, -quote.length), quote };
  }
  const isCurrency = /^[A-Z]{2,5}$/.test(second) && !/^(PERP|SWAP)$/.test(second);
  return { base: first, quote: isCurrency ? second : 'USD' };
}

/** XBTUSD is XBT in USD, not XB in TUSD; BNBUSD is not BN in BUSD. */
function minBase(quote: string): number {
  return quote.length > 3 && quote.endsWith('USD') ? 3 : 1;
}

/** A market's id is made of its pair, so contracts on the same pair keep their whole symbol as the base. */
function withDistinctPairs(instruments: readonly Instrument[]): Instrument[] {
  const pairs = instruments.map(({ base, quote }) => `${base}-${quote}`);
  return instruments.map((instrument, index) => {
    const shared = pairs.some((pair, other) => other !== index && pair === pairs[index]);
    return shared ? { ...instrument, base: instrument.symbol.replaceAll('/', '.') } : instrument;
  });
}

function inferTick(allPrices: readonly string[]): string {
  const prices = [...new Set(allPrices)].filter(isClean);
  const place = finestPlace(prices);
  if (prices.length < ENOUGH_PRICES) return place.toString();
  const counts = prices.map((price) => Dec.parse(price).dividedBy(place, 0).units);
  return place.times(Dec.of(counts.reduce(greatestCommonDivisor))).toString();
}

/** One unit of the last decimal place in use. */
function finestPlace(numbers: readonly string[]): Dec {
  const places = numbers.filter(isClean).map((number) => number.split('.')[1]?.length ?? 0);
  return new Dec(
    1n,
    places.reduce((most, each) => Math.max(most, each), 0),
  );
}

function isClean(number: string): boolean {
  return !number.includes('.') || number.replace('.', '').replace(/^0+/, '').length <= FLOAT_DIGITS;
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? a : greatestCommonDivisor(b, a % b);
}
