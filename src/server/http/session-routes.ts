import { parseInput } from '../../protocol/parse';
import { infoSchema, newSessionSchema } from '../../protocol/session';
import { SESSION_COOKIE } from '../identity/sessions';
import { VERSION } from '../installation';
import { emptyBody, publicRoute, type Route } from './route';

/** The longest that browsers keep a cookie. */
const COOKIE_SECONDS = 400 * 86_400;

export const sessionRoutes: readonly Route[] = [
  publicRoute({
    method: 'GET',
    path: '/info',
    summary: 'What a client needs before it connects',
    reply: infoSchema,
    handle: async ({ info, sessions, request }) => {
      const accountId = await sessions.identify(request.headers);
      return {
        ...info,
        version: VERSION,
        time: Date.now(),
        session: accountId === undefined ? null : { accountId },
      };
    },
  }),
  publicRoute({
    method: 'POST',
    path: '/sessions',
    summary: 'Make a guest account',
    body: emptyBody,
    reply: newSessionSchema,
    handle: async ({ sessions, request, response }) => {
      parseInput(emptyBody, request.body ?? {}, 'body');
      const session = await sessions.createGuest();
      const cookie = {
        path: '/',
        httpOnly: true,
        sameSite: 'lax',
        secure: 'auto',
        maxAge: COOKIE_SECONDS,
      } as const;
      response.setCookie(SESSION_COOKIE, session.token, cookie);
      return session;
    },
  }),
];
