import type { Logger } from 'pino';
import { LIVE_PROTOCOLS, LIVE_VENUE_IDS } from '../../venues/registry/live-protocols';
import type { VenuesConfig } from '../config/venues-schema';
import { nodeClock } from '../platform/node-clock';
import { LiveVenue } from './live-venue';
import type { Timings } from './timings';

/** The venues that the config enables. They heed the proxy variables. None is contacted until it is used. */
export function createLiveVenues(config: VenuesConfig, log: Logger, timings?: Timings): LiveVenue[] {
  return LIVE_VENUE_IDS.filter((id) => config[id].enabled).map(
    (id) => new LiveVenue(LIVE_PROTOCOLS[id](config[id]), nodeClock, log, timings, process.env),
  );
}
