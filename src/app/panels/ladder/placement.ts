import { Dec } from '../../../domain/decimal';
import { isInView, PriceAxis, type RowWindow } from './price-axis';

/** The share of the view, at each end, that the market may not enter without being followed. */
const EDGE = 0.15;

/** Where the market is. `other` stands in when the book is empty. */
export interface Quote {
  readonly bid?: string;
  readonly ask?: string;
  readonly other?: string;
}

export interface LadderPlacement extends RowWindow {
  readonly marketId: string;
  /** Whether the step is the user's choice. */
  readonly isChosen: boolean;
  /** False from when the user scrolls until they recentre. */
  readonly following: boolean;
}

export interface PlacementInputs {
  readonly marketId: string;
  /** The user's choice. It changes the axis at once; a suggestion waits until nobody is aiming at it. */
  readonly chosenStep?: string;
  readonly suggestedStep?: string;
  readonly quote: Quote;
  /** Zero while the ladder is hidden. */
  readonly count: number;
  /** Whether a pointer or the keyboard is on the ladder. Only the user may move the prices then. */
  readonly held: boolean;
  /** Whether a click would trade. */
  readonly armed: boolean;
}

/** Which rows to show now. It is the same object unless they move, and undefined until there is a price. */
export function place(
  now: PlacementInputs,
  before: LadderPlacement | undefined,
): LadderPlacement | undefined {
  const { marketId, quote, count } = now;
  const kept = before?.marketId === marketId ? before : undefined;
  if (count === 0) return kept;
  const [step, isChosen] = [now.chosenStep ?? now.suggestedStep, now.chosenStep !== undefined];
  if (step !== undefined && (!kept || takesStep(kept, step, now))) {
    const axis = new PriceAxis(Dec.parse(step));
    return centred({ marketId, axis, top: 0n, count, isChosen, following: true }, quote);
  }
  if (!kept) return undefined;
  const sized = kept.count === count ? kept : { ...kept, count, top: kept.axis.clampTop(kept.top, count) };
  if (now.held || !sized.following || !nearsEdge(sized, quote)) return sized;
  const moved = centred(sized, quote);
  return moved && moved.top !== sized.top ? moved : sized;
}

function takesStep(
  kept: LadderPlacement,
  step: string,
  { chosenStep, held, armed }: PlacementInputs,
): boolean {
  if (kept.isChosen !== (chosenStep !== undefined)) return true;
  return step !== kept.axis.step.toString() && (kept.isChosen || (kept.following && !held && !armed));
}

export function centred(placement: LadderPlacement, quote: Quote): LadderPlacement | undefined {
  const { axis, count } = placement;
  const row = marketRow(placement, quote);
  if (row === undefined) return undefined;
  return { ...placement, top: axis.clampTop(row + BigInt(count >> 1), count), following: true };
}

/** Positive `rows` bring higher prices into view. */
export function scrolled(placement: LadderPlacement, rows: number): LadderPlacement {
  const { axis, top, count } = placement;
  return { ...placement, top: axis.clampTop(top + BigInt(rows), count), following: false };
}

export interface OffscreenMarket {
  readonly direction: 'above' | 'below';
  readonly price: string;
}

/** Where the market has gone, if neither best price is in view. */
export function offscreenMarket(window: RowWindow, { bid, ask, other }: Quote): OffscreenMarket | undefined {
  const { axis, top } = window;
  if (ask !== undefined && isInView(window, axis.rowOf(ask, 'sell'))) return undefined;
  const price = bid ?? ask ?? other;
  if (price === undefined) return undefined;
  const row = axis.rowOf(price, 'buy');
  return isInView(window, row) ? undefined : { direction: row > top ? 'above' : 'below', price };
}

function nearsEdge(window: RowWindow, quote: Quote): boolean {
  const row = marketRow(window, quote);
  const margin = Math.floor(window.count * EDGE);
  const middle = { ...window, top: window.top - BigInt(margin), count: window.count - 2 * margin };
  return row !== undefined && !isInView(middle, row);
}

/** The middle of the spread; or the bid, if the spread is so wide that its middle would show neither side. */
function marketRow({ axis, count }: RowWindow, { bid, ask, other }: Quote): bigint | undefined {
  const low = bid === undefined ? undefined : axis.rowOf(bid, 'buy');
  const high = ask === undefined ? undefined : axis.rowOf(ask, 'sell');
  if (low !== undefined && high !== undefined && high - low < BigInt(count - 2)) return (low + high) / 2n;
  return low ?? high ?? (other === undefined ? undefined : axis.rowNearest(other));
}
