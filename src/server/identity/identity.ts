import type { Logger } from 'pino';
import type { Config } from '../config/config-schema';
import { ApiTokens } from './api-tokens';
import type { GuestExpiry } from './guest-expiry';
import type { IdentityStore } from './identity-store';
import { JwtVerifier } from './jwt-verifier';
import type { Revocations } from './revocations';
import { Sessions } from './sessions';
import { Users } from './users';

export interface Identity {
  readonly sessions: Sessions;
  readonly users: Users;
  readonly apiTokens: ApiTokens;
}

export function createIdentity(
  store: IdentityStore,
  revocations: Revocations,
  expiry: GuestExpiry,
  { auth, limits }: Config,
  log: Logger,
): Identity {
  const jwts = auth.jwt && new JwtVerifier(auth.jwt, log);
  return {
    sessions: new Sessions(store, revocations, expiry, { guests: auth.guests, jwts }),
    users: new Users(store, revocations),
    apiTokens: new ApiTokens(store, revocations, limits.apiTokens),
  };
}
