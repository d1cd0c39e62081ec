import type { Logger } from 'pino';
import type { ExchangeApi } from '../../exchange/exchange-api';
import type { Info } from '../../protocol/session';
import type { Config } from '../config/config-schema';
import type { CommandGuard } from '../guards/command-guard';
import type { Rates } from '../guards/rates';
import type { WorkScheduler } from '../guards/work-scheduler';
import type { Identity } from '../identity/identity';
import type { Metrics } from '../monitoring/metrics';
import type { Streams } from '../streams/streams';
import type { LiveVenue } from '../venues/live-venue';
import type { AppPage } from './app-page';

/** What routes and sockets work with. */
export interface Services extends Identity {
  readonly config: Config;
  readonly log: Logger;
  readonly metrics: Metrics;
  /** The address that the server is bound to. */
  readonly host: string;
  readonly page: AppPage;
  readonly exchange: ExchangeApi;
  /** None when the server is offline, or a node of a cluster. */
  readonly venues: readonly LiveVenue[];
  readonly rates: Rates;
  readonly scheduler: WorkScheduler;
  readonly commands: CommandGuard;
  readonly streams: Streams;
  readonly info: Pick<Info, 'transport' | 'defaultMarket'>;
}
