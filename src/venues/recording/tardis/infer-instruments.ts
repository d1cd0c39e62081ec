import { Dec } from '../../../domain/decimal';
import type { Instrument } from '../../feed';
import { distinctPairs } from './pairs/distinct-pairs';
import type { TardisRow } from './row-parser';

/** With fewer prices than this, a common factor such as 0.2 may be chance. */
const ENOUGH_PRICES = 30;
/** A float prints noise beyond this many digits, as in 0.30000000000000004. */
const FLOAT_DIGITS = 15;

/** Tardis files do not describe their instruments, so they are worked out from a sample of rows. */
export function inferInstruments(
  bookRows: readonly TardisRow[],
  tradeRows: readonly TardisRow[],
  symbolOf: (spelling: string) => string,
): Instrument[] {
  const samples = new Map<string, TardisRow[]>();
  for (const row of bookRows) {
    const symbol = symbolOf(row.symbol);
    if (!samples.has(symbol)) samples.set(symbol, []);
    samples.get(symbol)?.push(row);
  }
  const prices = new Map(Array.from(samples, ([symbol, rows]) => [symbol, rows.map((row) => row.price)]));
  // Trades tell of the lot only: an auction or a block can trade between ticks.
  for (const row of tradeRows) samples.get(symbolOf(row.symbol))?.push(row);
  const { exchange = '', arrived = 0 } = bookRows[0] ?? {};
  return distinctPairs(exchange, [...samples.keys()], arrived / 1000).map((pair) => ({
    ...pair,
    tickSize: inferTick(prices.get(pair.symbol) ?? []),
    lotSize: finestPlace(samples.get(pair.symbol)?.map((row) => row.amount) ?? []).toString(),
  }));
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
