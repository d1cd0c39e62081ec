import type { Logger } from 'pino';
import type { Clock } from '../../exchange/ports/clock';
import type { LiveProtocol } from '../../venues/live/protocol';
import type { RequestPacer } from './request-pacer';
import type { RestClient } from './rest-client';
import type { Timings } from './timings';

/** What all of one venue's connections share. Its limits are per address, so the pacers are among it. */
export interface VenueContext {
  readonly protocol: LiveProtocol;
  readonly clock: Clock;
  readonly timings: Timings;
  readonly log: Logger;
  readonly rest: RestClient;
  readonly connects: RequestPacer;
  readonly messages: RequestPacer;
}
