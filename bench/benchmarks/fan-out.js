import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Book } from '../../src/domain/book';
import { buildCli } from '../lib/cli.js';
import { krakenLines, writeGzip } from '../lib/generated-files.js';
import { repeat } from '../lib/harness.js';
import { Audience, SOCKET_IO, TICKBOOK } from '../node/audience.js';
import { startMeasured, startTickbook, withServer } from '../node/measured-server.js';
import { percentile } from '../node/side-by-side.js';

export const description =
  'one market at 50 frames a second to 2,000 clients of the built server, beside a Socket.IO room';

const CLIENTS = 2000;
const INTERVAL_MS = 20;
const RUNS = 5;
const FRAMES_A_RUN = 50;
const CHANNEL = 'book:replay:BTC-USD';

export async function run({ folder }) {
  await buildCli();
  const recording = join(folder, 'market.jsonl.gz');
  await writeGzip(recording, krakenLines(10_000));
  // The recording has a frame every millisecond.
  const flags = ['--sim-rate', '0', '--replay', recording, '--speed', String(1 / INTERVAL_MS)];
  const ours = await withServer(startTickbook(folder, flags), (server) => watch(server, TICKBOOK));

  const frames = join(folder, 'frames.json');
  writeFileSync(frames, JSON.stringify(startingAt(ours.frames, ours.first)));
  const peer = ['bench/node/socket-io-server.js', frames, String(CLIENTS), String(INTERVAL_MS)];
  const theirs = await withServer(startMeasured(folder, peer), (server) =>
    watch(server, SOCKET_IO, ours.first),
  );
  assert.deepEqual(bookAt(theirs.frames, ours.last), bookAt(ours.frames, ours.last));

  const ratios = ours.runs.map((each, index) => each.cpuMicros / theirs.runs[index].cpuMicros);
  return [
    ...rowsOf('Tickbook', ours, 250),
    ...rowsOf('Socket.IO', theirs),
    { label: 'Server CPU ratio', unit: '×', samples: ratios, atMost: 1 },
  ];
}

/** Measures the frames after `from`, or else after the one at which the last client joined. */
async function watch(server, protocol, from) {
  const audience = new Audience(protocol, INTERVAL_MS);
  try {
    const empty = await server.ask('memory');
    await audience.join(server.url, CHANNEL, CLIENTS);
    const first = from ?? audience.frames.at(-1).seq;
    let last = first;
    const runs = await repeat(
      async () => {
        const asked = server.ask('cpuSeconds');
        const { lags, bytes } = await audience.until((last += FRAMES_A_RUN));
        const before = await asked;
        return { lags, bytes, before };
      },
      { runs: RUNS + 1, warmUps: 1 },
    );
    const full = await server.ask('memory');
    return { frames: audience.frames, first, last, empty, full, runs: summarise(runs) };
  } finally {
    audience.leave();
  }
}

/** A run's CPU time lasts until the next one starts, so the last run only closes the one before. */
function summarise(runs) {
  return runs.slice(0, -1).map(({ lags, bytes, before }, index) => ({
    cpuMicros: ((runs[index + 1].before - before) / lags.length) * 1e6,
    lag: percentile(lags, 0.99),
    bytesASecond: (bytes / lags.length) * (1000 / INTERVAL_MS),
  }));
}

function rowsOf(name, { runs, empty, full }, atMost) {
  const row = (label, unit, samples) => ({ label: `${name}: ${label}`, unit, samples });
  const each = (key) => runs.map((one) => one[key]);
  const growth = (key) => [(full[key] - empty[key]) / CLIENTS / 1000];
  return [
    row('server CPU for a frame to a client', 'µs', each('cpuMicros')),
    { ...row('lag at p99', 'ms', each('lag')), atMost },
    row('payload for a client', 'B/s', each('bytesASecond')),
    row('heap for a client', 'kB', growth('heapUsed')),
    row('resident memory for a client', 'kB', growth('rss')),
  ];
}

function bookAt(frames, last) {
  const book = new Book();
  for (const { type, data } of frames.filter(({ seq }) => seq <= last)) {
    if (type === 'snapshot') book.load(data);
    else book.apply(data);
  }
  return book.snapshot();
}

/** The same stream for a client that joins at frame `first`. */
function startingAt(frames, first) {
  const snapshot = { ...frames[0], seq: first, data: { ...frames[0].data, ...bookAt(frames, first) } };
  return [snapshot, ...frames.filter(({ seq }) => seq > first)];
}
