import {
  bookReplySchema,
  candleListSchema,
  marketListSchema,
  marketSchema,
  tradePageSchema,
} from '../../protocol/markets';
import {
  bookQuerySchema,
  candleQuerySchema,
  marketQuerySchema,
  tradeQuerySchema,
} from '../../protocol/queries';
import { publicRoute, type ApiRoute } from './route';

export const marketRoutes: readonly ApiRoute[] = [
  publicRoute({
    method: 'GET',
    path: '/markets',
    summary: 'List or search the markets',
    query: marketQuerySchema,
    reply: marketListSchema,
    handle: ({ exchange, query }) => exchange.listMarkets(query),
  }),
  publicRoute({
    method: 'GET',
    path: '/markets/:id',
    summary: "A market's rules",
    reply: marketSchema,
    handle: ({ exchange, id }) => exchange.market(id),
  }),
  publicRoute({
    method: 'GET',
    path: '/markets/:id/book',
    summary: 'The order book, best prices first',
    query: bookQuerySchema,
    reply: bookReplySchema,
    handle: ({ exchange, id, query, address }) => exchange.book(id, query.depth, address),
  }),
  publicRoute({
    method: 'GET',
    path: '/markets/:id/trades',
    summary: 'Recent trades, newest first',
    query: tradeQuerySchema,
    reply: tradePageSchema,
    handle: ({ exchange, id, query, address }) => exchange.trades(id, query, address),
  }),
  publicRoute({
    method: 'GET',
    path: '/markets/:id/candles',
    summary: 'Candles, oldest first',
    query: candleQuerySchema,
    reply: candleListSchema,
    handle: ({ exchange, id, query, address }) => exchange.candles(id, query, address),
  }),
];
