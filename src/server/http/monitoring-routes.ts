import { createHash, timingSafeEqual } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { parseInput } from '../../protocol/parse';
import { refuse } from '../../protocol/problem';
import { browserReportSchema } from '../../protocol/telemetry';
import type { Config } from '../config/config-schema';
import { isLoopback } from '../platform/loopback';
import { emptyBody, publicRoute, type ApiRoute } from './route';
import type { Services } from './services';

const PROXY_HEADERS = ['forwarded', 'x-forwarded-for', 'x-real-ip'];

export const reportRoute: ApiRoute = publicRoute({
  method: 'POST',
  path: '/reports',
  summary: "A browser's batch of lag samples, reconnects and errors",
  body: browserReportSchema,
  reply: emptyBody,
  handle: ({ request, metrics, log }) => {
    for (const event of parseInput(browserReportSchema, request.body, 'report').events) {
      metrics.reported(event);
      if (event.kind === 'error') log.warn({ browser: event.message }, 'A browser reported an error');
      if (event.kind === 'command')
        log.info({ commandId: event.commandId, ms: event.ms }, 'A browser had its answer');
    }
    return Promise.resolve({});
  },
});

/** The routes for whoever runs the server. They sit outside the API prefix. */
export function addMonitoringRoutes(
  app: FastifyInstance,
  { config, exchange, metrics, host }: Services,
): void {
  app.get('/healthz', () => ({ status: 'ok' }));
  app.get('/readyz', () =>
    exchange.isReady ? { status: 'ready' } : refuse('unavailable', 'The exchange is not taking commands.'),
  );
  app.get('/metrics', (request, response) => {
    if (!mayReadMetrics(request, host, config.metrics)) {
      refuse(
        'forbidden',
        'Metrics are private. Send the bearer token set as metrics.token, or set metrics.public.',
      );
    }
    response.type(metrics.registry.contentType).header('cache-control', 'no-store');
    return metrics.registry.metrics();
  });
}

function mayReadMetrics({ headers }: FastifyRequest, host: string, settings: Config['metrics']): boolean {
  if (settings.public) return true;
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  if (settings.token !== undefined)
    return timingSafeEqual(digest(headers.authorization ?? ''), digest(`Bearer ${settings.token}`));
  // A proxy makes a loopback server public.
  return isLoopback(host) && PROXY_HEADERS.every((name) => headers[name] === undefined);
}
