import type { CookieSerializeOptions } from '@fastify/cookie';
import { sessionRequestSchema } from '../../protocol/identity';
import { parseInput } from '../../protocol/parse';
import { infoSchema, newSessionSchema } from '../../protocol/session';
import { SESSION_COOKIE } from '../identity/sessions';
import { VERSION } from '../platform/installation';
import type { AppPage } from './app-page';
import { emptyBody, privateRoute, publicRoute, type ApiRoute } from './route';

/** The longest that browsers keep a cookie. */
const COOKIE_SECONDS = 400 * 86_400;

/** Its path keeps it from whatever else the host serves. */
function cookieFor({ basePath }: AppPage): CookieSerializeOptions {
  return { path: basePath || '/', httpOnly: true, sameSite: 'lax' };
}

export const sessionRoutes: readonly ApiRoute[] = [
  publicRoute({
    method: 'GET',
    path: '/info',
    summary: 'What a client needs before it connects',
    reply: infoSchema,
    handle: async ({ info, config: { auth, limits }, sessions, page, request }) => {
      const caller = await sessions.identify(request.headers);
      return {
        ...info,
        version: VERSION,
        build: await page.buildId(),
        time: Date.now(),
        session: caller ? { accountId: caller.accountId } : null,
        auth: { guests: auth.guests, credential: caller?.kind ?? null, name: caller?.name ?? null },
        limits: { commandsPerSecond: limits.commandsPerSecond, commandBurst: limits.commandBurst },
      };
    },
  }),
  publicRoute({
    method: 'POST',
    path: '/sessions',
    summary: 'Sign in with a name and password or, with neither, make a guest account',
    body: sessionRequestSchema,
    reply: newSessionSchema,
    handle: async ({ sessions, users, rates, address, page, request: { body, headers }, response }) => {
      const { name, password = '' } = parseInput(sessionRequestSchema, body ?? {}, 'body');
      (name === undefined ? rates.guests : rates.signIns).take(address);
      const session = await (name === undefined ? sessions.createGuest() : users.signIn({ name, password }));
      // These need no trust: a client that lies here only spoils its own cookie.
      const secure = (headers.origin ?? headers['x-forwarded-proto']?.toString() ?? '').startsWith('https');
      response.setCookie(SESSION_COOKIE, session.token, {
        ...cookieFor(page),
        secure,
        maxAge: COOKIE_SECONDS,
      });
      return session;
    },
  }),
  privateRoute({
    method: 'DELETE',
    path: '/sessions/current',
    summary: 'Sign out: end the credential that the request came with, and its streams',
    reply: emptyBody,
    handle: async ({ sessions, page, response }, caller) => {
      await sessions.signOut(caller);
      if (caller.kind === 'session') response.clearCookie(SESSION_COOKIE, cookieFor(page));
      return {};
    },
  }),
];
