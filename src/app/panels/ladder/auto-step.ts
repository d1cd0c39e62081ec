import type { Book } from '../../../domain/book';
import { CANDLE_INTERVALS } from '../../../domain/candles';
import type { Candle } from '../../../domain/market-data';
import { nearPrices } from './near-prices';
import { rowSteps } from './row-steps';

/** A usual minute's range takes at most this many rows, which is a third of a small ladder. */
const ROWS_PER_MINUTE = 6;
/** Fewer minutes than this say little, and a minute's range is then taken as a share of the price. */
const LEAST_MINUTES = 3;
const GUESSED_SHARE = 0.0008;
const MOST_ROWS_IN_SPREAD = 10;
/** A step in use stays until it is this many times too fine, or too coarse. */
const TOLERATED = { finer: 2, coarser: 5 };
/** Takes up the error of subtracting floats. */
const SLACK = 1 - 1e-6;

/** The least that a market's row step should be. */
export interface StepNeed {
  readonly least: number;
  /** False if there was too little history to go by. */
  readonly isMeasured: boolean;
}

/**
 * The market should stay in view for minutes, most rows near it should hold a level, and both sides should
 * fit. Undefined if there is no price at all.
 * @param minutes Recent one-minute candles, oldest first.
 */
export function stepNeed(book: Book, minutes: readonly Candle[]): StepNeed | undefined {
  const last = minutes.at(-1)?.close;
  const [bids, asks] = nearPrices(book, last);
  const price = bids[0] ?? asks[0] ?? last;
  if (price === undefined) return undefined;
  const isMeasured = minutes.length >= LEAST_MINUTES;
  const range = isMeasured ? quantile(rangesOf(minutes), 0.5) : GUESSED_SHARE * Number(price);
  const gaps = [bids, asks].flatMap((prices) =>
    prices.slice(1).map((next, index) => Math.abs(next - (prices[index] ?? next))),
  );
  const spread = bids[0] && asks[0] ? asks[0] - bids[0] : 0;
  // Quantiles, because one spike or one stray order must not coarsen the whole ladder.
  const least = Math.max(range / ROWS_PER_MINUTE, quantile(gaps, 0.75), spread / MOST_ROWS_IN_SPREAD);
  return { least, isMeasured };
}

/** The finest step that meets the need. The one in use gives way only to a need that is far from it. */
export function autoStep({ least }: StepNeed, tickSize: string, inUse?: string): string {
  const size = Number(inUse);
  const isNear = size * TOLERATED.finer >= least && size <= least * TOLERATED.coarser;
  if (inUse !== undefined && isNear) return inUse;
  const steps = rowSteps(tickSize);
  return steps.find((step) => Number(step) >= least * SLACK) ?? steps.at(-1) ?? tickSize;
}

/** Each range reaches back to the close before it. Over minutes without a trade, it grows as their root. */
function rangesOf(minutes: readonly Candle[]): number[] {
  return minutes.map(({ time, open, high, low }, index) => {
    const before = minutes[index - 1];
    const from = Number(before?.close ?? open);
    const elapsed = before ? (time - before.time) / CANDLE_INTERVALS['1m'] : 1;
    return (Math.max(from, Number(high)) - Math.min(from, Number(low))) / Math.sqrt(elapsed);
  });
}

function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))] ?? 0;
}
