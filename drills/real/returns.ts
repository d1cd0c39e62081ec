import { setTimeout as sleep } from 'node:timers/promises';
import assert from 'node:assert/strict';
import { DEFAULT_MARKETS } from '../../src/exchange/settings/default-markets';
import { asDrill } from './support/as-drill';
import { count, percentile, spread, sum } from './support/figures';

const MARKETS = DEFAULT_MARKETS.map(({ symbol }) => `sim:${symbol}`);
/** The longer ones take the clients' backoff to its cap. */
const OUTAGES_MS = [0, 0, 0, 0, 1000, 1000, 2000, 4000];

/** Feed lag while all is well, then how soon a crowd is live again after each of several crashes. */
export const drill = asDrill(async (rig) => {
  const server = await rig.serve({ flags: { 'sim-rate': 400 } });
  const peaks = rig.peaks(server.url);
  // If none of 3,200 returns is late, the share on time is above 99.9% with 95% confidence.
  const crowd = await rig.crowd([server.url], { watchers: rig.short ? 16 : 400, markets: MARKETS });

  crowd.takeLags();
  await sleep(rig.short ? 0 : 8000);
  const lags = crowd.takeLags();
  const measured = `${spread(lags)} over ${count(lags.length)} updates to ${crowd.watchers.length} clients`;
  rig.target('feed lag p99 under 250 ms', percentile(lags, 0.99) < 250, measured);

  const waits: number[] = [];
  for (const outage of rig.short ? [0] : OUTAGES_MS) {
    await crowd.interruptBy(() => server.kill());
    await sleep(outage);
    await server.start();
    await crowd.untilLive();
    waits.push(...crowd.watchers.map(({ liveSince }) => liveSince - server.listeningSince));
  }
  assert.equal(
    sum(crowd.watchers, ({ gaps }) => gaps),
    0,
    'A frame came out of sequence.',
  );

  const onTime = waits.filter((ms) => ms <= 5000).length;
  rig.target(
    '99.9% live within 5 s of the return',
    onTime / waits.length >= 0.999,
    `${count(onTime)} of ${count(waits.length)}; ${spread(waits)}`,
  );
  rig.report(`${count(waits.length)} returns, all in sequence; ${peaks.summary}`);
});
