import { inject, type Provider } from '@angular/core';
import { Actions } from './actions/actions';
import { Confirmations } from './actions/confirmations';
import { QuickTrade } from './actions/quick-trade';
import { PriceAlerts } from './alerts/price-alerts';
import { Faults } from './diagnostics/faults';
import { BookFeed } from './market-data/book-feed';
import { Markets } from './market-data/markets';
import { Tickers } from './market-data/tickers';
import { TradeFeed } from './market-data/trade-feed';
import { Notices } from './notices/notices';
import { SessionService } from './session/session';
import { COMMAND_STORE } from './trading/command-store-token';
import { IndexedDbCommandStore } from './trading/indexed-db-command-store';
import { Trading } from './trading/trading';
import { API } from './transport/api';
import { CLOCK, ServerClock } from './transport/clock';
import { Connection } from './transport/connection';
import { HttpApi } from './transport/http-api';
import { SharedSseTransport } from './transport/shared-stream/shared-sse-transport';
import { SseTransport } from './transport/sse-transport';
import { PREFERRED_TRANSPORT, TRANSPORTS } from './transport/transport';
import { WebSocketTransport } from './transport/web-socket-transport';
import { WatchedMarkets } from './watchlist/watched-markets';

/** The services that panels use. They reach the outside only through a backend provided beside them. */
export function provideDesk(): Provider[] {
  return [
    SessionService,
    Connection,
    Markets,
    BookFeed,
    TradeFeed,
    Tickers,
    Trading,
    Notices,
    PriceAlerts,
    WatchedMarkets,
    Confirmations,
    QuickTrade,
    Actions,
  ];
}

/** The backend for the server that the page came from. */
export function provideServerBackend(): Provider[] {
  return [
    WebSocketTransport,
    SseTransport,
    SharedSseTransport,
    HttpApi,
    Faults,
    {
      provide: TRANSPORTS,
      useFactory: () =>
        [inject(WebSocketTransport), inject(SharedSseTransport)].map((transport) =>
          inject(Faults).wrapTransport(transport),
        ),
    },
    // Read now, because a redirect may drop the query before anything connects.
    { provide: PREFERRED_TRANSPORT, useValue: new URLSearchParams(location.search).get('transport') },
    { provide: API, useFactory: () => inject(Faults).wrapApi(inject(HttpApi)) },
    { provide: CLOCK, useFactory: () => new ServerClock() },
    { provide: COMMAND_STORE, useFactory: () => new IndexedDbCommandStore() },
  ];
}
