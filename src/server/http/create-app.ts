import { fastifyCookie } from '@fastify/cookie';
import { fastify, LogController, type FastifyBaseLogger, type FastifyInstance } from 'fastify';
import { refuse } from '../../protocol/problem';
import { addRecordingRoute } from '../recording/recording-route';
import type { Services } from '../services';
import { addEventStream } from '../streams/event-stream';
import { addSocket } from '../streams/socket';
import { addAppFiles } from './app-files';
import { marketRoutes } from './market-routes';
import { handleError } from './problems';
import { addRoutes } from './route';
import { sessionRoutes } from './session-routes';
import { tradingRoutes } from './trading-routes';

/** The whole HTTP surface, ready to listen. */
export async function createApp(services: Services, appFolder: string): Promise<FastifyInstance> {
  const loggerInstance: FastifyBaseLogger = services.log;
  const app = fastify({
    loggerInstance,
    logController: new LogController({ disableRequestLogging: true }),
    bodyLimit: services.config.limits.bodyBytes,
    frameworkErrors: handleError,
    return503OnClosing: false,
  });
  app.removeContentTypeParser('text/plain');
  app.setErrorHandler(handleError);
  await app.register(fastifyCookie);

  app.get('/healthz', () => ({ status: 'ok' }));
  app.get('/readyz', () =>
    services.exchange.isReady
      ? { status: 'ready' }
      : refuse('unavailable', 'The exchange is not taking commands.'),
  );
  addRoutes(app, services, [...sessionRoutes, ...marketRoutes, ...tradingRoutes]);
  addRecordingRoute(app, services);
  addEventStream(app, services);
  addSocket(app.server, services);
  await addAppFiles(app, appFolder);
  return app;
}
