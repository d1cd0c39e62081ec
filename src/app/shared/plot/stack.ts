import { clamp, type Range } from './viewport';

/** Labels that touch, and so move as one. */
interface Run {
  readonly count: number;
  /** The sum, over its labels, of where each would like the run's first label to be. */
  readonly pull: number;
}

/** How many labels of a height fit in a range. */
export function capacityOf({ from, to }: Range, height: number): number {
  return Math.max(0, Math.floor((to - from) / height));
}

/**
 * Moves labels as little as it can so that none covers another or leaves `range`. Their order from top to
 * bottom is kept, and so is their order in the list. Those at its end are left out if there is no room.
 */
export function stack<Label extends { readonly y: number }>(
  labels: readonly Label[],
  height: number,
  range: Range,
): (Label & { readonly at: number })[] {
  const kept = labels.slice(0, capacityOf(range, height));
  const downwards = kept.toSorted((a, b) => a.y - b.y);
  const centres = { from: range.from + height / 2, to: range.to - height / 2 };
  const firstOf = ({ count, pull }: Run): number =>
    clamp(pull / count, { from: centres.from, to: centres.to - (count - 1) * height });

  const runs: Run[] = [];
  for (const { y } of downwards) {
    let run: Run = { count: 1, pull: clamp(y, centres) };
    let above = runs.at(-1);
    while (above && firstOf(above) + above.count * height > firstOf(run)) {
      run = {
        count: above.count + run.count,
        pull: above.pull + run.pull - run.count * above.count * height,
      };
      runs.pop();
      above = runs.at(-1);
    }
    runs.push(run);
  }
  const places = runs.flatMap((run) =>
    Array.from({ length: run.count }, (_, index) => Math.round(firstOf(run)) + index * height),
  );
  return kept.map((label) => ({ ...label, at: places[downwards.indexOf(label)] ?? label.y }));
}
