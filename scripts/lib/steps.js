import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { start, succeeds } from './run.js';

/** A step that hangs is stopped after this long, so that the others are still reported. */
const STEP_TIMEOUT_MS = 15 * 60_000;

/** Runs steps in the order given, `width` at a time. Each one's output is printed whole, when it ends. */
export async function runSteps(steps, width) {
  const waiting = [...steps];
  const results = [];
  const lane = async () => {
    for (let step = waiting.shift(); step; step = waiting.shift()) results.push(await runStep(step));
  };
  await Promise.all(Array.from({ length: width }, lane));
  return results;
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
  for (const { name, seconds, passed, failed } of results) {
    const tests = passed > 0 ? `tests: ${passed}` : '';
    console.log(
      `${failed ? 'FAILED' : 'ok    '}  ${name.padEnd(20)}${`${seconds} s`.padStart(7)}  ${tests}`.trimEnd(),
    );
  }
  const sum = (column) => results.reduce((total, result) => total + result[column], 0);
  console.log(`\n${sum('passed')} passed, ${sum('failed')} failed, ${sum('skipped')} skipped`);
  return sum('failed') === 0;
}
