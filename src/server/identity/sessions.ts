import { createHash, randomBytes, randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { fastifyCookie } from '@fastify/cookie';
import { ACCOUNT_HEADER } from '../../protocol/frames';
import { refuse } from '../../protocol/problem';
import type { NewSession } from '../../protocol/session';
import type { IdentityStore } from './identity-store';

export const SESSION_COOKIE = 'tickbook_session';

/** Makes guests, and tells whose a request is. */
export class Sessions {
  constructor(private readonly store: IdentityStore) {}

  async createGuest(): Promise<NewSession> {
    const session = { token: randomBytes(32).toString('base64url'), accountId: randomUUID() };
    await this.store.addCredential({
      hash: hashOf(session.token),
      accountId: session.accountId,
      createdAt: Date.now(),
    });
    return session;
  }

  /** The account of the request's bearer token or, without one, of its cookie. */
  async identify(headers: IncomingHttpHeaders): Promise<string | undefined> {
    const token =
      /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1] ??
      fastifyCookie.parse(headers.cookie ?? '')[SESSION_COOKIE];
    return token === undefined ? undefined : (await this.store.credential(hashOf(token)))?.accountId;
  }

  async require(headers: IncomingHttpHeaders): Promise<string> {
    const accountId =
      (await this.identify(headers)) ??
      refuse(
        'unauthenticated',
        'This needs a valid session cookie or bearer token. POST /sessions makes a guest.',
      );
    const expected = headers[ACCOUNT_HEADER];
    if (expected !== undefined && expected !== accountId) {
      refuse(
        'account_mismatch',
        'The request was meant for a different account than the one that is signed in.',
      );
    }
    return accountId;
  }
}

function hashOf(token: string): string {
  return createHash('sha256').update(token).digest('base64url');
}
