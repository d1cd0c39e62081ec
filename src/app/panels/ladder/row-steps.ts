import { Dec } from '../../../domain/decimal';
import type { Market } from '../../../protocol/markets';

const TICKS_PER_ROW = [1, 10, 100, 1000, 10_000, 100_000].flatMap((power) => [power, 2 * power, 5 * power]);
/** Beyond this many markets, the one whose step was chosen longest ago goes back to its default. */
const MARKETS_REMEMBERED = 50;

/** The steps on offer, finest first. Each is a whole number of ticks, so every row is a valid price. */
export function rowSteps(tickSize: string): string[] {
  const tick = Dec.parse(tickSize);
  return TICKS_PER_ROW.map((ticks) => tick.times(Dec.of(ticks)).toString());
}

/** The row step that the user, or the ladder, chose for a market. */
export interface StepChoice {
  readonly market: string;
  readonly step: string;
}

/** Undefined if there is none, or if the market's tick no longer allows it. */
export function stepFor(choices: readonly StepChoice[], { id, tickSize }: Market): string | undefined {
  const choice = choices.find(({ market }) => market === id);
  return rowSteps(tickSize).find((step) => step === choice?.step);
}

/** An empty `step` forgets the market's. */
export function withChoice(
  choices: readonly StepChoice[],
  market: string,
  step: string,
): readonly StepChoice[] {
  const others = choices.filter((choice) => choice.market !== market);
  return step ? [...others, { market, step }].slice(-MARKETS_REMEMBERED) : others;
}

export function parseStepChoices(value: unknown): readonly StepChoice[] | undefined {
  return Array.isArray(value) ? value.filter(isStepChoice).slice(-MARKETS_REMEMBERED) : undefined;
}

function isStepChoice(value: unknown): value is StepChoice {
  const { market, step } = (value ?? {}) as Partial<Record<string, unknown>>;
  return typeof market === 'string' && typeof step === 'string';
}
