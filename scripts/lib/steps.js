import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { start, succeeds } from './run.js';

/** A step that hangs is stopped after this long, so that the others are still reported. */
const STEP_TIMEOUT_MS = 20 * 60_000;
const LANES = Math.min(4, availableParallelism());

/** The result to come of each step that has been started. */
const started = new Map();

/**
 * Runs steps in the order given, one a core. Each one's output is printed whole, when it ends. A step that
 * `needs` an earlier one waits for it, and fails with it: after a failed build it would test an older one.
 */
export async function runSteps(steps) {
  const waiting = [...steps];
  const lane = async () => {
    for (let step = waiting.shift(); step; step = waiting.shift()) {
      started.set(step, runWhenReady(step));
      await started.get(step);
    }
  };
  await Promise.all(Array.from({ length: LANES }, lane));
  return Promise.all(steps.map((step) => started.get(step)));
}

async function runWhenReady({ needs, ...step }) {
  if (!needs || !(await started.get(needs)).failed) return runStep(step);
  console.log(`\n===== ${step.name}: not run, because ${needs.name} failed =====`);
  return { name: step.name, seconds: 0, passed: 0, failed: 1, skipped: 0 };
}

/**
 * A step that `counts` tests passes only if its runner reports some. A step that fails without a failed
 * test, such as the linter or a runner that crashed, counts as one failure, so the total never hides it.
 */
async function runStep({ name, command, counts }) {
  console.log(`Started: ${name}`);
  const began = performance.now();
  const folder = mkdtempSync(join(tmpdir(), 'tickbook-counts-'));
  const file = join(folder, 'counts.json');
  const child = start(command, {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { TEST_COUNTS_FILE: file },
    timeout: STEP_TIMEOUT_MS,
  });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => output.push(chunk));
  const exitedWell = await succeeds(child);
  const totals = existsSync(file)
    ? JSON.parse(readFileSync(file, 'utf8'))
    : { passed: 0, failed: 0, skipped: 0 };
  rmSync(folder, { recursive: true });

  if (!exitedWell || (counts && totals.passed + totals.skipped === 0)) totals.failed ||= 1;
  const seconds = Math.round((performance.now() - began) / 1000);
  console.log(`\n===== ${name}: ${totals.failed ? 'FAILED' : 'ok'} =====\n${Buffer.concat(output)}`);
  return { name, seconds, ...totals };
}

/** Prints a row per step, then the sum of all tests on a line of its own. Returns whether all passed. */
export function summarise(results) {
  for (const { name, seconds, passed, failed, skipped } of results) {
    const tests = [passed > 0 && `tests: ${passed}`, skipped > 0 && `skipped: ${skipped}`]
      .filter(Boolean)
      .join(', ');
    console.log(
      `${failed ? 'FAILED' : 'ok    '}  ${name.padEnd(20)}${`${seconds} s`.padStart(7)}  ${tests}`.trimEnd(),
    );
  }
  const sum = (column) => results.reduce((total, result) => total + result[column], 0);
  console.log(`\n${sum('passed')} passed, ${sum('failed')} failed, ${sum('skipped')} skipped`);
  return sum('failed') === 0;
}
