import type { Info } from '../../protocol/session';
import type { Identity } from '../identity/identity';
import type { Metrics } from '../monitoring/metrics';
import type { SocketServices } from '../streams/socket-session';
import type { LiveVenue } from '../venues/live-venue';
import type { AppPage } from './app-page';

/** What routes work with: all that a socket and the guards need, and more. */
export interface Services extends SocketServices, Identity {
  readonly metrics: Metrics;
  readonly page: AppPage;
  /** None when the server is offline, or a node of a cluster. */
  readonly venues: readonly LiveVenue[];
  readonly info: Pick<Info, 'transport' | 'defaultMarket'>;
}
