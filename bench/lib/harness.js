import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * A benchmark is a file in benchmarks/ that exports `description` and `run({ folder })`. `folder` is
 * temporary. `run` resolves to rows of `{ label, unit, samples, atMost?, atLeast? }`, or to
 * `{ skipped: 'why' }`. A target applies to the median. One that also exports `onlyByName`, a sentence
 * saying why, is left out unless it is named.
 */
export async function runBenchmark(name, { description, run }) {
  const folder = mkdtempSync(join(tmpdir(), 'tickbook-bench-'));
  try {
    const outcome = await run({ folder });
    if (outcome.skipped) return { name, description, skipped: outcome.skipped, rows: [] };
    return { name, description, rows: outcome.map(summarise) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Calls `measure` in turn, and gives what it returned, less the first `warmUps` results. */
export async function repeat(measure, { runs = 5, warmUps = 0 } = {}) {
  const results = [];
  for (let run = 0; run < warmUps + runs; run++) results.push(await measure(run));
  return results.slice(warmUps);
}

/** How long `work` takes, in milliseconds. */
export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function summarise({ samples, ...row }) {
  if (samples.length === 0 || !samples.every(Number.isFinite)) {
    throw new Error(`"${row.label}" needs samples that are all numbers.`);
  }
  const sorted = samples.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  const median = (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
  const hasTarget = row.atMost !== undefined || row.atLeast !== undefined;
  const met = median <= (row.atMost ?? Infinity) && median >= (row.atLeast ?? -Infinity);
  return { ...row, median, min: sorted[0], max: sorted.at(-1), samples, met: hasTarget ? met : undefined };
}
