import * as z from 'zod';
import { streamQuerySchema } from '../../protocol/queries';
import { identityRoutes } from './identity-routes';
import { marketRoutes } from './market-routes';
import { reportRoute } from './monitoring-routes';
import { describeApi, type DescribedRoute } from './openapi';
import { publicRoute, type ApiRoute } from './route';
import { sessionRoutes } from './session-routes';
import { tradingRoutes } from './trading-routes';

/** These are registered by their own modules, and listed here to be described. */
const STREAMED: readonly DescribedRoute[] = [
  {
    method: 'GET',
    path: '/stream',
    summary: 'Channels as server-sent events',
    query: streamQuerySchema,
    reply: 'text/event-stream',
  },
  {
    method: 'GET',
    path: '/ws',
    summary: 'Channels and commands over a WebSocket',
    query: streamQuerySchema,
    reply: 'application/json',
  },
  {
    method: 'GET',
    path: '/markets/:id/recording',
    summary: 'Record a market, streamed as it grows',
    query: z.object({ seconds: z.int().min(1).optional() }),
    reply: 'application/x-ndjson',
  },
];

let description: object | undefined;

/** Every JSON route under the API prefix. */
export const ROUTES: readonly ApiRoute[] = [
  ...sessionRoutes,
  ...identityRoutes,
  ...marketRoutes,
  ...tradingRoutes,
  reportRoute,
  publicRoute<unknown, unknown>({
    method: 'GET',
    path: '/openapi.json',
    summary: 'This description',
    reply: z.looseObject({}),
    handle: () => Promise.resolve((description ??= describeApi([...ROUTES, ...STREAMED]))),
  }),
];
