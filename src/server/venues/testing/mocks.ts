import { LIVE_VENUE_IDS } from '../../../venues/registry/live-protocols';
import { MockBinance } from './mock-binance';
import { MockCoinbase } from './mock-coinbase';
import { MockKraken } from './mock-kraken';

const MOCKS = { kraken: MockKraken, coinbase: MockCoinbase, binance: MockBinance, binanceus: MockBinance };

export const startMock = (id) => new MOCKS[id]().start();

/** The config file's `venues`, with these mocks by id and every other venue disabled. */
export function venuesConfig(mocks) {
  return Object.fromEntries(LIVE_VENUE_IDS.map((id) => [id, mocks[id]?.config ?? { enabled: false }]));
}

/** Whether a server with this `venues` could reach nothing beyond this machine. */
export function staysOnLoopback(venues = {}) {
  const local = (url) => /^(ws|http):\/\/127\.0\.0\.1:\d+(\/|$)/.test(url ?? '');
  return LIVE_VENUE_IDS.every(
    (id) => venues[id]?.enabled === false || (local(venues[id]?.socketUrl) && local(venues[id]?.restUrl)),
  );
}
