export const sum = <Item>(items: readonly Item[], of: (item: Item) => number) =>
  items.reduce((total, item) => total + of(item), 0);

/** By nearest rank. With no samples it is NaN, which meets no target. */
export const percentile = (samples: readonly number[], share: number) =>
  samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * share) - 1] ?? NaN;

export const count = (value: number) => Math.round(value).toLocaleString('en-US');

export const spread = (ms: readonly number[]) =>
  `p50 ${count(percentile(ms, 0.5))} ms, p99 ${count(percentile(ms, 0.99))} ms, max ${count(percentile(ms, 1))} ms`;
