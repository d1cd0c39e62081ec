import assert from 'node:assert/strict';
import { join } from 'node:path';
import { buildCli, measureCli } from '../lib/cli.js';
import { krakenLines, tardisLines, writeGzip } from '../lib/generated-files.js';
import { repeat } from '../lib/harness.js';

export const description =
  'the built `tickbook verify` on a generated gzip file, and on one ten times longer';

const FORMATS = [
  { name: 'Kraken', unit: 'frames', count: 60_000, lines: krakenLines, checks: (count) => count },
  { name: 'Tardis', unit: 'rows', count: 300_000, lines: tardisLines, checks: () => 0 },
];

export async function run({ folder }) {
  await buildCli();
  const rows = [];
  for (const format of FORMATS) rows.push(...(await compareLengths(format, folder)));
  return rows;
}

async function compareLengths({ name, unit, count, lines, checks }, folder) {
  const lengths = [count, 10 * count];
  const pathOf = (length) => join(folder, `${name}-${length}.gz`);
  for (const length of lengths) await writeGzip(pathOf(length), lines(length));

  const verify = async (length) => {
    const measured = await measureCli(['verify', pathOf(length), '--json']);
    assert.equal(JSON.parse(measured.stdout).checks, checks(length));
    return measured;
  };
  // The two take turns, so that a busy moment on the machine weighs on both.
  const pairs = await repeat(async () => [await verify(lengths[0]), await verify(lengths[1])], { runs: 3 });

  const rowsOf = (length, index) => {
    const label = `${name}, ${length.toLocaleString('en')} ${unit}`;
    const samples = (key) => pairs.map((pair) => pair[index][key]);
    return [
      { label: `${label}: time`, unit: 's', samples: samples('seconds') },
      { label: `${label}: peak memory`, unit: 'MB', samples: samples('megabytes'), atMost: 300 },
    ];
  };
  const ratios = pairs.map(([short, long]) => long.seconds / short.seconds);
  return [
    ...lengths.flatMap(rowsOf),
    { label: `${name}: time ratio`, unit: '×', samples: ratios, atMost: 12 },
  ];
}
