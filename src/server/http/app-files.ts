import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fastifyStatic } from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { problem } from '../../protocol/problem';
import { sendProblem } from './problems';

/** Paths that the app's router never owns. Market ids may hold a dot, so a dot alone does not mark a file. */
const NOT_A_PAGE = /^\/(api|media)\/|^\/[^/]*\.\w+$/;

/** Serves the built app, and its page for every path that the app routes itself. */
export async function addAppFiles(app: FastifyInstance, folder: string): Promise<void> {
  const built = existsSync(join(folder, 'index.html'));
  if (built) await app.register(fastifyStatic, { root: resolve(folder) });
  else
    app.log.warn(`There is no built app in ${folder}, so only the API is served. "npm run build" makes it.`);

  app.setNotFoundHandler((request, response) => {
    const [path = ''] = request.url.split('?');
    const reading = request.method === 'GET' || request.method === 'HEAD';
    if (built && reading && !NOT_A_PAGE.test(path)) void response.sendFile('index.html');
    else sendProblem(response, problem('not_found', `There is no ${request.method} ${path.slice(0, 200)}.`));
  });
}
