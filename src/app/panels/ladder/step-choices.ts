/** Beyond this many markets, the one whose step was chosen longest ago goes back to its default. */
const MARKETS_REMEMBERED = 50;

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
