// npm run bench -- [NAME…] [--json]
import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { ensureInstalled, ensureInstalledIn } from '../scripts/lib/install.js';
import { fail } from '../scripts/lib/run.js';
import { runBenchmark } from './lib/harness.js';
import { describeMachine, formatResult } from './lib/report.js';

const FOLDER = new URL('benchmarks/', import.meta.url);
const USAGE = 'Usage: npm run bench -- [NAME…] [--json]';

function readArguments() {
  try {
    return parseArgs({ allowPositionals: true, options: { json: { type: 'boolean' } } });
  } catch (error) {
    return fail(`${error.message}\n${USAGE}`);
  }
}

const { values, positionals } = readArguments();
const known = readdirSync(FOLDER).flatMap((file) => /^(.+)\.[jt]s$/.exec(file)?.[1] ?? []);
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) fail(`"${unknown}" is not one of: ${known.join(', ')}.\n${USAGE}`);

// Standard output is for results alone, so what a build or a benchmark logs goes to standard error.
const print = console.log;
console.log = console.error;

await ensureInstalled();
await ensureInstalledIn('bench');
// Benchmarks import the product's TypeScript directly.
(await import('tsx/esm/api')).register();

const machine = describeMachine();
const results = [];
if (!values.json) print(`${machine}\n`);
for (const name of positionals.length > 0 ? positionals : known) {
  const file = readdirSync(FOLDER).find((each) => each.slice(0, -3) === name);
  results.push(await runBenchmark(name, await import(new URL(file, FOLDER).href)));
  if (!values.json) print(formatResult(results.at(-1)));
}
if (values.json) print(JSON.stringify({ machine, results }, null, 2));
process.exitCode = results.some(({ rows }) => rows.some((row) => row.met === false)) ? 1 : 0;
