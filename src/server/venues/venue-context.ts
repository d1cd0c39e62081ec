import type { Logger } from 'pino';
import type { Clock } from '../../exchange/ports/clock';
import type { LiveProtocol } from '../../venues/live/protocol';
import type { Dialler } from './dialler';
import type { RequestPacer } from './request-pacer';
import type { RestClient } from './rest-client';
import type { Timings } from './timings';
import type { VenueError } from './venue-error';

/** What all of one venue's connections share. Its limits are per address, so the pacers are among it. */
export interface VenueContext {
  readonly protocol: LiveProtocol;
  readonly clock: Clock;
  readonly timings: Timings;
  readonly log: Logger;
  readonly dialler: Dialler;
  readonly rest: RestClient;
  readonly connects: RequestPacer;
  readonly messages: RequestPacer;
  /** Hears the cause of whatever keeps a book from being live. A book's status has only the sentence. */
  readonly report: (trouble: VenueError) => void;
}
