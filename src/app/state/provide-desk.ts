import type { Provider } from '@angular/core';
import { Connection } from '../backend/transport/connection';
import { SessionService } from '../backend/transport/session';
import { Actions } from './actions/actions';
import { Confirmations } from './actions/confirmations';
import { QuickTrade } from './actions/quick-trade';
import { PriceAlerts } from './alerts/price-alerts';
import { BookFeed } from './market-data/book-feed';
import { MarketClocks } from './market-data/market-clocks';
import { Markets } from './market-data/markets';
import { Tickers } from './market-data/tickers';
import { TradeFeed } from './market-data/trade-feed';
import { WatchedMarkets } from './market-data/watched-markets';
import { Notices } from './notices/notices';
import { TradingAnnouncer } from './notices/trading-announcer';
import { Trading } from './trading/trading';

/** The services that panels use. They reach the outside only through a backend provided beside them. */
export function provideDesk(): Provider[] {
  return [
    SessionService,
    Connection,
    Markets,
    BookFeed,
    TradeFeed,
    Tickers,
    MarketClocks,
    Trading,
    Notices,
    TradingAnnouncer,
    PriceAlerts,
    WatchedMarkets,
    Confirmations,
    QuickTrade,
    Actions,
  ];
}
