/** The wall and CPU time of synchronous `work`, in seconds. CPU time includes the collector's threads. */
export function clocked(work) {
  const before = process.cpuUsage();
  const start = performance.now();
  work();
  const seconds = (performance.now() - start) / 1000;
  const { user, system } = process.cpuUsage(before);
  return { seconds, cpuSeconds: (user + system) / 1e6 };
}

/** Rows for pairs of `[ours, theirs]` timings, each of the same `count` steps. */
export function rateRows({ label, peer, count, pairs, atLeast }) {
  const rowsOf = (name, index) => [
    {
      label: `${label}: ${name}`,
      unit: 'million/s',
      samples: pairs.map((pair) => count / pair[index].seconds / 1e6),
    },
    {
      label: `${label}: ${name}, CPU for each`,
      unit: 'ns',
      samples: pairs.map((pair) => (pair[index].cpuSeconds / count) * 1e9),
    },
  ];
  const ratios = pairs.map(([ours, theirs]) => theirs.seconds / ours.seconds);
  return [
    ...rowsOf('Tickbook', 0),
    ...rowsOf(peer, 1),
    { label: `${label}: ratio`, unit: '×', samples: ratios, atLeast },
  ];
}

export function percentile(values, share) {
  return Float64Array.from(values).sort()[Math.ceil(values.length * share) - 1];
}
