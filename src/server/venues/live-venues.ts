import type { Logger } from 'pino';
import { LIVE_PROTOCOLS, LIVE_VENUE_IDS } from '../../venues/registry/live-protocols';
import type { VenuesConfig } from '../config/venues-schema';
import { nodeClock } from '../platform/node-clock';
import { LiveVenue } from './live-venue';

/** The venues that the config enables. None is contacted until it is used. */
export function createLiveVenues(config: VenuesConfig, log: Logger): LiveVenue[] {
  return LIVE_VENUE_IDS.filter((id) => config[id].enabled).map(
    (id) => new LiveVenue(LIVE_PROTOCOLS[id](config[id]), nodeClock, log),
  );
}
