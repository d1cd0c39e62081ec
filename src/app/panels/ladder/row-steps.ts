import type { Book } from '../../../domain/book';
import { Dec } from '../../../domain/decimal';

const TICKS_PER_ROW = [1, 10, 100, 1000, 10_000, 100_000].flatMap((power) => [power, 2 * power, 5 * power]);
const LEVELS_SAMPLED = 20;
const MOST_ROWS_IN_SPREAD = Dec.of(10);
/** Beyond this many markets, the one whose step was chosen longest ago goes back to its default. */
const MARKETS_REMEMBERED = 50;

/** The steps on offer, finest first. Each is a whole number of ticks, so every row is a valid price. */
export function rowSteps(tickSize: string): string[] {
  const tick = Dec.parse(tickSize);
  return TICKS_PER_ROW.map((ticks) => tick.times(Dec.of(ticks)).toString());
}

/** The finest step at which most rows near the market hold a level, and both sides fit in view. */
export function suggestStep(book: Book, tickSize: string): string {
  const { bids, asks } = book.snapshot(LEVELS_SAMPLED);
  const gaps = [bids, asks]
    .flatMap((levels) => gapsBetween(levels.map(([price]) => price)))
    .sort((a, b) => a.compare(b));
  // The upper quartile, because one stray order far away must not coarsen the whole ladder.
  const usualGap = gaps[Math.floor(0.75 * (gaps.length - 1))] ?? Dec.ZERO;
  const [spread = Dec.ZERO] = bids[0] && asks[0] ? gapsBetween([bids[0][0], asks[0][0]]) : [];
  const steps = rowSteps(tickSize);
  const fits = (step: Dec): boolean =>
    !step.lessThan(usualGap) && !step.times(MOST_ROWS_IN_SPREAD).lessThan(spread);
  return steps.find((step) => fits(Dec.parse(step))) ?? steps.at(-1) ?? tickSize;
}

function gapsBetween(prices: readonly string[]): Dec[] {
  return prices.slice(1).map((price, index) =>
    Dec.parse(price)
      .minus(Dec.parse(prices[index] ?? price))
      .abs(),
  );
}

/** The row step that the user chose for a market. */
export interface StepChoice {
  readonly market: string;
  readonly step: string;
}

export function withChoice(choices: readonly StepChoice[], choice: StepChoice): readonly StepChoice[] {
  return [...choices.filter(({ market }) => market !== choice.market), choice].slice(-MARKETS_REMEMBERED);
}

export function parseStepChoices(value: unknown): readonly StepChoice[] | undefined {
  return Array.isArray(value) ? value.filter(isStepChoice).slice(-MARKETS_REMEMBERED) : undefined;
}

function isStepChoice(value: unknown): value is StepChoice {
  const { market, step } = (value ?? {}) as Partial<Record<string, unknown>>;
  return typeof market === 'string' && typeof step === 'string';
}
