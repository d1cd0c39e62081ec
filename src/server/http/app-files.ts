import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fastifyStatic } from '@fastify/static';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { refuse } from '../../protocol/problem';
import { contentPolicy } from '../guards/security-headers';
import type { AppPage } from './app-page';

/** Paths that the app's router never owns. Market ids may hold a dot, so a dot alone does not mark a file. */
const NOT_A_PAGE = /^\/(api|media)\/|^\/manual\/.*\.\w+$|^\/[^/]*\.\w+$/;
/** As in main-E4HTKGAA.js.br. Such a name never stands for other content. */
const HASHED = /-[A-Z\d]{8}\.\w+(\.br|\.gz)?$/;
const FOR_A_YEAR = 'public, max-age=31536000, immutable';

/** Serves the built app, and its page for every path that the app routes itself. */
export async function addAppFiles(app: FastifyInstance, page: AppPage): Promise<void> {
  const built = existsSync(page.file);
  if (built) {
    await app.register(fastifyStatic, {
      root: resolve(page.folder),
      preCompressed: true,
      cacheControl: false,
      setHeaders: (response, path) => {
        response.setHeader('cache-control', HASHED.test(path) ? FOR_A_YEAR : 'no-cache');
        response.setHeader('vary', 'accept-encoding');
      },
    });
    for (const path of ['/', '/index.html']) app.get(path, (_request, response) => sendPage(page, response));
  } else {
    app.log.warn(
      `There is no built app in ${page.folder}, so only the API is served. "npm run build" makes it.`,
    );
  }

  app.setNotFoundHandler(async (request, response) => {
    const [path = ''] = request.url.split('?');
    const reading = request.method === 'GET' || request.method === 'HEAD';
    if (built && reading && !NOT_A_PAGE.test(path)) return sendPage(page, response);
    // During an upgrade, the file may be there a moment later.
    response.header('cache-control', 'no-store');
    return refuse('not_found', `There is no ${request.method} ${path.slice(0, 200)}.`);
  });
}

/** No copy is kept: each has its own nonce, and an old one would name files that have gone. */
async function sendPage(page: AppPage, response: FastifyReply): Promise<string> {
  const nonce = randomBytes(16).toString('base64');
  const html = await page.render(nonce);
  response.headers({
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-store',
    'content-security-policy': contentPolicy(nonce),
  });
  return html;
}
