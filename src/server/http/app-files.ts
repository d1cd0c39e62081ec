import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fastifyStatic } from '@fastify/static';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { refuse } from '../../protocol/problem';
import { contentPolicy } from '../guards/security-headers';

/** Paths that the app's router never owns. Market ids may hold a dot, so a dot alone does not mark a file. */
const NOT_A_PAGE = /^\/(api|media)\/|^\/[^/]*\.\w+$/;

/** Serves the built app, and its page for every path that the app routes itself. */
export async function addAppFiles(app: FastifyInstance, folder: string): Promise<void> {
  const page = join(folder, 'index.html');
  const built = existsSync(page);
  if (built) {
    await app.register(fastifyStatic, { root: resolve(folder) });
    for (const path of ['/', '/index.html'])
      app.get(path, (_request, response) => renderPage(page, response));
  } else {
    app.log.warn(`There is no built app in ${folder}, so only the API is served. "npm run build" makes it.`);
  }

  app.setNotFoundHandler(async (request, response) => {
    const [path = ''] = request.url.split('?');
    const reading = request.method === 'GET' || request.method === 'HEAD';
    if (built && reading && !NOT_A_PAGE.test(path)) return renderPage(page, response);
    return refuse('not_found', `There is no ${request.method} ${path.slice(0, 200)}.`);
  });
}

/** Each copy of the page has its own nonce, which Angular puts on the styles that it inserts. */
async function renderPage(file: string, response: FastifyReply): Promise<string> {
  const html = await readFile(file, 'utf8');
  const nonce = randomBytes(16).toString('base64');
  response.headers({
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-cache',
    'content-security-policy': contentPolicy(nonce),
  });
  return html.replace('<tb-root', `<tb-root ngCspNonce="${nonce}"`);
}
