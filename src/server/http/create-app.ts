import type { IncomingMessage } from 'node:http';
import { fastifyCookie } from '@fastify/cookie';
import { fastify, LogController, type FastifyBaseLogger, type FastifyInstance } from 'fastify';
import { addRequestGuards } from '../guards/request-guards';
import { addMonitoringRoutes } from '../monitoring/monitoring-routes';
import { addRecordingRoute } from '../recording/recording-route';
import type { Services } from '../services';
import { addEventStream } from '../streams/event-stream';
import { addSocket } from '../streams/socket';
import { addAppFiles } from './app-files';
import { withoutBasePath } from './base-path';
import { handleError } from './problems';
import { addRoutes } from './route';
import { ROUTES } from './routes';

/** How long a client has to send its request. */
const REQUEST_MS = 30_000;
/** TCP connections allowed beyond the streams, for requests and for telling a stream why it is refused. */
const SPARE_CONNECTIONS = 10_000;

/** The whole HTTP surface, ready to listen. */
export async function createApp(services: Services): Promise<FastifyInstance> {
  const loggerInstance: FastifyBaseLogger = services.log;
  const routeOf = ({ url = '/' }: IncomingMessage): string => withoutBasePath(url, services.page.basePath);
  const app = fastify({
    loggerInstance,
    logController: new LogController({ disableRequestLogging: true }),
    bodyLimit: services.config.limits.bodyBytes,
    requestTimeout: REQUEST_MS,
    frameworkErrors: handleError,
    return503OnClosing: false,
    rewriteUrl: routeOf,
  });
  // A socket's request never reaches Fastify.
  app.server.on('upgrade', (request: IncomingMessage) => (request.url = routeOf(request)));
  app.server.maxConnections = services.config.limits.connections + SPARE_CONNECTIONS;
  app.removeContentTypeParser('text/plain');
  app.setErrorHandler(handleError);
  await app.register(fastifyCookie);

  addRequestGuards(app, services);
  addMonitoringRoutes(app, services);
  addRoutes(app, services, ROUTES);
  addRecordingRoute(app, services);
  addEventStream(app, services);
  addSocket(app.server, services);
  await addAppFiles(app, services.page);
  return app;
}
