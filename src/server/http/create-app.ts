import type { IncomingMessage } from 'node:http';
import { fastifyCookie } from '@fastify/cookie';
import { fastify, LogController, type FastifyBaseLogger, type FastifyInstance } from 'fastify';
import { CommandGuard } from '../guards/command-guard';
import { limitConnections } from '../guards/connection-limits';
import { addRequestGuards } from '../guards/request-guards';
import { WorkScheduler } from '../guards/work-scheduler';
import { nodeClock } from '../platform/node-clock';
import { addAppFiles } from './app-files';
import { withoutBasePath } from './base-path';
import { addEventStream } from './event-stream-route';
import { addMonitoringRoutes } from './monitoring-routes';
import { handleError } from './problems';
import { addRecordingRoute } from './recording-route';
import { addRoutes } from './route';
import { ROUTES } from './routes';
import type { Services } from './services';
import { addSocket } from './socket-route';

/** How long a client has to send its request. */
const REQUEST_MS = 30_000;

/** The whole HTTP surface, ready to listen. */
export async function createApp(given: Omit<Services, 'scheduler' | 'commands'>): Promise<FastifyInstance> {
  const commands = new CommandGuard(given.rates, given.config.limits.pendingCommands);
  const services = { ...given, commands, scheduler: new WorkScheduler(nodeClock) };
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
  limitConnections(app.server, services.config);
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
