import { compactSize } from '../format/compact';
import { formatNumber } from '../format/format';
import { timeFormat, timeOfDay } from '../format/time';

/** A labelled place on an axis. */
export interface Tick {
  readonly value: number;
  readonly label: string;
}

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const TIME_STEPS = [
  ...[1, 2, 5, 10, 15, 30].map((count) => count * SECOND),
  ...[1, 2, 5, 10, 15, 30].map((count) => count * MINUTE),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
];

const toMinutes = timeFormat({ hour: '2-digit', minute: '2-digit' });

/** The least of 1, 2 or 5 times a power of ten that is at least `least`. */
export function niceStep(least: number): number {
  const exponent = Math.floor(Math.log10(least));
  const steps = [1, 2, 5].map((digit) => Number(`${digit}e${exponent}`));
  return steps.find((step) => step >= least) ?? Number(`1e${exponent + 1}`);
}

/** Round prices from `from` to `to`, at most `gaps` gaps between them, none narrower than `finest`. */
export function priceTicks(from: number, to: number, gaps: number, finest = 0): Tick[] {
  if (!(to > from)) return [];
  const step = niceStep(Math.max(finest, (to - from) / Math.max(1, gaps)));
  const places = Math.max(0, -Number(step.toExponential().split('e')[1]));
  return multiples(from, to, step).map((value) => ({ value, label: formatNumber(value.toFixed(places)) }));
}

/** Round sizes above zero, up to `to`. */
export function sizeTicks(to: number, gaps: number): Tick[] {
  if (!(to > 0)) return [];
  const step = niceStep(to / Math.max(1, gaps));
  return multiples(step, to, step).map((value) => ({ value, label: compactSize(value) }));
}

/** Round local times between two epoch times. */
export function timeTicks(from: number, to: number, gaps: number): Tick[] {
  if (!(to > from)) return [];
  const least = (to - from) / Math.max(1, gaps);
  const step = TIME_STEPS.find((one) => one >= least) ?? Math.ceil(least / (24 * HOUR)) * 24 * HOUR;
  const format = step < MINUTE ? timeOfDay : toMinutes;
  const behind = new Date(to).getTimezoneOffset() * MINUTE;
  return multiples(from - behind, to - behind, step)
    .map((local) => local + behind)
    .map((value) => ({ value, label: format(value) }));
}

function multiples(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step);
  const length = Math.floor(to / step) - first + 1;
  // Adding zero turns -0 into 0.
  return Array.from({ length }, (_, index) => (first + index) * step + 0);
}
