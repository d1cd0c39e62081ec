import assert from 'node:assert/strict';
import { once } from 'node:events';
import { get } from 'node:http';
import WebSocket from 'ws';
import { MARKET_DATA_BUFFER } from '../../src/exchange/channels/stream-client';
import { DEFAULT_MARKETS } from '../../src/exchange/settings/default-markets';
import { API_PREFIX } from '../../src/protocol/frames';
import { asDrill } from './support/as-drill';
import { count, percentile, spread } from './support/figures';
import { readMetrics } from './support/gauges';
import type { Rig } from './support/rig';
import { until } from '../../src/testing/until';

const CHANNELS = DEFAULT_MARKETS.flatMap(({ symbol }) => [`book:sim:${symbol}`, `trades:sim:${symbol}`]);
/** Per client. The frame that crosses the limit is still written whole. */
const QUEUE_BOUND = MARKET_DATA_BUFFER + 128 * 1024;

/**
 * Clients that subscribe to everything and never read. The kernel takes megabytes for each before the server
 * sees any back-pressure, so the full drill has a busy feed, and the short one a socket that asks for snapshots.
 */
export const drill = asDrill(async (rig) => {
  const server = await rig.serve({
    flags: { 'sim-rate': rig.short ? 1000 : 12_000 },
    config: { limits: { snapshotBytesPerSecond: 2 ** 30, messagesPerSecond: 10_000 } },
  });
  const peaks = rig.peaks(server.url);
  const crowd = await rig.crowd([server.url], { watchers: 4 });
  const metrics = () => readMetrics(server.url);

  const socket = await idleSocket(rig, server.url);
  if (!rig.short) await idleStream(rig, server.url);
  const idlers = rig.short ? 1 : 2;
  const areBehind = async () => {
    if (rig.short)
      for (let asked = 0; asked < 10; asked++)
        socket.send(JSON.stringify({ op: 'subscribe', channels: CHANNELS }));
    return (await metrics()).streams_behind >= idlers;
  };
  await until('the idle clients are behind', areBehind, 250);
  const [behindSince, before] = [performance.now(), await metrics()];
  crowd.takeLags();
  await until('the others are served meanwhile', () => crowd.watchers.every(({ lags }) => lags.length >= 30));

  // The cut-off takes half a minute.
  if (!rig.short) {
    await until(
      'the idle clients are cut off',
      async () => (await metrics()).stream_queue_bytes < MARKET_DATA_BUFFER,
      250,
    );
    const seconds = (performance.now() - behindSince) / 1000;
    await until(
      'only the others are connected',
      async () => (await metrics()).streams === crowd.watchers.length,
      250,
    );
    const [from, to] = [before, await metrics()].map((at) =>
      count(at.process_resident_memory_bytes / 2 ** 20),
    );
    rig.report(
      `cut off ${count(seconds)} s after falling behind; resident memory went from ${from} to ${to} MiB`,
    );
  }

  const lags = crowd.takeLags();
  rig.target("the others' lag p99 under 250 ms", percentile(lags, 0.99) < 250, spread(lags));
  const queued = Math.max(before.stream_queue_bytes, peaks.of.stream_queue_bytes ?? 0);
  assert.ok(
    queued > MARKET_DATA_BUFFER && queued <= idlers * QUEUE_BOUND,
    `${queued} bytes waited for clients.`,
  );
  rig.report(`clients that never read: ${idlers}; ${peaks.summary}`);
});

async function idleSocket(rig: Rig, url: string) {
  const socket = new WebSocket(`${url}${API_PREFIX}/ws?channels=${CHANNELS}`);
  rig.atEnd(() => socket.terminate());
  await once(socket, 'open');
  socket.pause();
  return socket;
}

async function idleStream(rig: Rig, url: string) {
  const request = get(`${url}${API_PREFIX}/stream?channels=${CHANNELS}`, { agent: false });
  rig.atEnd(() => request.destroy());
  // A response that has no reader stays paused. Being cut off is an error to it, and is what should happen.
  await once(request, 'response');
  request.on('error', () => undefined);
}
