import assert from 'node:assert/strict';
import { once } from 'node:events';
import { get } from 'node:http';
import WebSocket from 'ws';
import { MARKET_DATA_BUFFER } from '../../src/exchange/channels/stream-client';
import { DEFAULT_MARKETS } from '../../src/exchange/simulator/default-markets';
import { API_PREFIX } from '../../src/protocol/frames';
import { asDrill } from './support/as-drill';
import { count, percentile, spread } from './support/figures';
import { readMetrics } from './support/gauges';
import { until } from './support/until';

const CHANNELS = DEFAULT_MARKETS.flatMap(({ symbol }) => [`book:sim:${symbol}`, `trades:sim:${symbol}`]).join(
  ',',
);
const IDLERS = 2;
/** The frame that crosses the bound is still written whole. */
const QUEUE_BOUND = IDLERS * (MARKET_DATA_BUFFER + 128 * 1024);

/** A client of each transport subscribes to everything and never reads. */
export const drill = asDrill(async (rig) => {
  // The kernel takes megabytes before the server sees any back-pressure, so the feed is a busy one.
  const server = await rig.serve({ flags: { 'sim-rate': 20_000 } });
  const peaks = rig.peaks(server.url);
  const crowd = await rig.crowd([server.url], { watchers: 4 });
  const untilMetrics = (what: string, holds) =>
    until(what, async () => holds(await readMetrics(server.url)), 250);

  const socket = new WebSocket(`${server.url}${API_PREFIX}/ws?channels=${CHANNELS}`);
  rig.atEnd(() => socket.terminate());
  await once(socket, 'open');
  socket.pause();
  const stream = get(`${server.url}${API_PREFIX}/stream?channels=${CHANNELS}`, { agent: false });
  rig.atEnd(() => stream.destroy());
  // A response with no reader stays paused.
  await once(stream, 'response');

  await untilMetrics('both are behind', ({ streams_behind }) => streams_behind >= IDLERS);
  const behindSince = performance.now();
  crowd.takeLags();
  await until('the others are served meanwhile', () => crowd.watchers.every(({ lags }) => lags.length >= 30));

  // The cut-off takes half a minute.
  if (!rig.short) {
    const before = await readMetrics(server.url);
    await untilMetrics('both are cut off', ({ streams }) => streams === crowd.watchers.length);
    const seconds = (performance.now() - behindSince) / 1000;
    const after = await readMetrics(server.url);
    const [from, to] = [before, after].map((metrics) =>
      count(metrics.process_resident_memory_bytes / 2 ** 20),
    );
    rig.report(
      `both cut off ${count(seconds)} s after falling behind; resident memory went from ${from} to ${to} MiB`,
    );
  }

  const lags = crowd.takeLags();
  rig.target("the others' lag p99 under 250 ms", percentile(lags, 0.99) < 250, spread(lags));
  const queued = peaks.of.stream_queue_bytes;
  assert.ok(queued > MARKET_DATA_BUFFER && queued <= QUEUE_BOUND, `${queued} bytes waited for clients.`);
  rig.report(`${IDLERS} clients that never read; ${peaks.summary}`);
});
