import { Dec } from '../../../domain/decimal';
import type { Market } from '../../../protocol/markets';
import { isRecord } from '../../shared/settings/is-record';
import { type BracketRules, EXIT_ROLES } from './bracket-plan';
import { EXIT_UNITS, type ExitRole, type ExitUnit } from './exit-plan';
import type { Quote } from './quote';

export const MAX_BRACKET_PRESETS = 12;
export const MAX_NAME_LENGTH = 24;

/** The least distance of the tightest built-in stop, in percent and in ticks, and the most of any. */
const LEAST_PERCENT = Dec.parse('0.25');
const LEAST_TICKS = Dec.of(4);
const MOST_PERCENT = Dec.of(8);
const PERCENT_STEP = Dec.parse('0.05');
const [TWO, HUNDRED] = [Dec.of(2), Dec.of(100)];

interface SavedExit {
  readonly unit: ExitUnit;
  readonly amount: string;
}

/** A saved bracket has at least one exit. A built-in one has a `width` instead, and is fitted to each market. */
export interface BracketPreset extends Readonly<Partial<Record<ExitRole, SavedExit>>> {
  readonly name: string;
  /** The one market that it serves, if an exit is a price. */
  readonly market?: string;
  readonly width?: number;
}

export const BUILT_IN_BRACKETS: readonly BracketPreset[] = [
  { name: 'Tight', width: 1 },
  { name: 'Medium', width: 2 },
  { name: 'Wide', width: 4 },
];

export function rulesOf(preset: BracketPreset, market: Market, quote: Quote): BracketRules {
  if (preset.width) return fittedRules(preset.width, market, quote);
  const [takeProfit, stopLoss] = EXIT_ROLES.map((role) => {
    const exit = preset[role];
    return exit && { unit: exit.unit, amount: Dec.parse(exit.amount) };
  });
  return { takeProfit, stopLoss };
}

export function serves(preset: BracketPreset, { id }: Market): boolean {
  return (preset.market ?? id) === id;
}

/** The stop clears the fees, the tick and the spread. The target is twice as far, and the fees beyond that. */
function fittedRules(width: number, market: Market, { price, spread = Dec.ZERO }: Quote): BracketRules {
  const percentOf = (distance: Dec): Dec =>
    price?.sign === 1 ? distance.times(HUNDRED).dividedBy(price, 4, 'ceil') : Dec.ZERO;
  const feeBps = Dec.max(Dec.parse(market.takerFeeBps), Dec.parse(market.makerFeeBps));
  const fees = feeBps.times(TWO).dividedBy(HUNDRED, 2, 'ceil');
  const ticks = percentOf(LEAST_TICKS.times(Dec.parse(market.tickSize)));
  let least = Dec.max(LEAST_PERCENT, Dec.max(fees, ticks)).roundTo(PERCENT_STEP, 'ceil');
  // It doubles, so that a spread which flickers by a tick does not move it.
  while (!least.greaterThan(percentOf(spread))) least = least.times(TWO);
  const stop = Dec.min(least.times(Dec.of(width)), MOST_PERCENT);
  return {
    takeProfit: { unit: 'percent', amount: Dec.max(stop, fees).times(TWO).plus(fees) },
    stopLoss: { unit: 'percent', amount: stop },
  };
}

export function isSavedBracket(value: unknown): value is BracketPreset {
  if (!isRecord(value)) return false;
  const { name, market = '', width } = value;
  const exits = EXIT_ROLES.map((role) => value[role]).filter((exit) => exit !== undefined);
  const named = typeof name === 'string' && name !== '' && name.length <= MAX_NAME_LENGTH;
  return named && typeof market === 'string' && !width && exits.length > 0 && exits.every(isSavedExit);
}

function isSavedExit(value: unknown): boolean {
  const { unit, amount } = isRecord(value) ? value : {};
  const number = typeof amount === 'string' ? Dec.tryParse(amount) : undefined;
  return (
    EXIT_UNITS.some((each) => each === unit) && number?.sign === 1 && (unit !== 'ticks' || !number.places)
  );
}

/** Version 1 of the stored list had distances in ticks only. */
export function fromTickBrackets(stored: unknown): unknown {
  if (!Array.isArray(stored)) return stored;
  return stored.filter(isRecord).map(({ name, takeProfitTicks, stopLossTicks }) => {
    const [takeProfit, stopLoss] = [takeProfitTicks, stopLossTicks].map((ticks) =>
      typeof ticks === 'number' ? inTicks(ticks) : ticks,
    );
    return { name, takeProfit, stopLoss };
  });
}

/** The built-in brackets of version 1 were stored by name alone. Whoever has one active keeps it. */
export function formerBuiltIn(name: string): BracketPreset[] {
  return [10, 100, 1000]
    .map((ticks) => ({
      name: `${2 * ticks} / ${ticks} ticks`,
      takeProfit: inTicks(2 * ticks),
      stopLoss: inTicks(ticks),
    }))
    .filter((preset) => preset.name === name);
}

function inTicks(ticks: number): SavedExit {
  return { unit: 'ticks', amount: String(ticks) };
}
