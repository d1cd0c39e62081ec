import { randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { fastifyCookie } from '@fastify/cookie';
import { ACCOUNT_HEADER } from '../../protocol/frames';
import { refuse } from '../../protocol/problem';
import type { NewSession } from '../../protocol/session';
import type { Caller } from './caller';
import type { GuestExpiry } from './guest-expiry';
import type { IdentityStore } from './identity-store';
import { JWT_ACCOUNT_PREFIX, type JwtVerifier } from './jwt-verifier';
import type { Revocations } from './revocations';
import { hashOf, mint } from './secrets';

export const SESSION_COOKIE = 'tickbook_session';

/** Makes guests, tells whose a request is, and signs out. */
export class Sessions {
  constructor(
    private readonly store: IdentityStore,
    private readonly revocations: Revocations,
    private readonly expiry: Pick<GuestExpiry, 'see'>,
    private readonly auth: { readonly guests: boolean; readonly jwts?: JwtVerifier },
  ) {}

  async createGuest(): Promise<NewSession> {
    if (!this.auth.guests) refuse('guests_disabled', 'This server has no guests. Sign in to trade.');
    const { token, credential } = mint('session', randomUUID());
    await Promise.all([this.store.addGuestSession(credential), this.expiry.see(credential.accountId)]);
    return { token, accountId: credential.accountId };
  }

  /** The holder of the request's bearer token or, without one, of its cookie. */
  async identify(headers: IncomingHttpHeaders): Promise<Caller | undefined> {
    const bearer = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
    // This server's own tokens have no dot.
    if (bearer?.includes('.')) return this.auth.jwts?.verify(bearer);
    const token = bearer ?? fastifyCookie.parse(headers.cookie ?? '')[SESSION_COOKIE];
    const holder = token === undefined ? undefined : await this.store.holder(hashOf(token));
    if (!holder) return undefined;
    const { id, kind, accountId, userName } = holder;
    const isGuest = userName === null && !accountId.startsWith(JWT_ACCOUNT_PREFIX);
    if (isGuest && !(this.auth.guests && (await this.expiry.see(accountId)))) return undefined;
    return { kind, accountId, credentialId: id, name: userName };
  }

  async require(headers: IncomingHttpHeaders): Promise<Caller> {
    const caller =
      (await this.identify(headers)) ??
      refuse(
        'unauthenticated',
        'This needs a valid session cookie or bearer token. POST /sessions gives both.',
      );
    const expected = headers[ACCOUNT_HEADER];
    if (expected !== undefined && expected !== caller.accountId) {
      refuse(
        'account_mismatch',
        'The request was meant for a different account than the one that is signed in.',
      );
    }
    return caller;
  }

  /** Ends the credential that the caller came with, and the streams that it opened. */
  async signOut(caller: Caller): Promise<void> {
    if (caller.kind === 'jwt') refuse('forbidden', 'A JWT lasts until it expires. Sign out at its provider.');
    await this.store.remove({ ...caller, id: caller.credentialId });
    this.revocations.announce(caller.credentialId);
  }
}
