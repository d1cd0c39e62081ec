import { createRemoteJWKSet, errors, jwtVerify, type JWTVerifyGetKey } from 'jose';
import type { Logger } from 'pino';
import { ProblemError, refuse } from '../../protocol/problem';
import type { JwtConfig } from '../config/access-schema';
import { causeOf } from '../platform/user-error';
import type { JwtCaller } from './caller';
import { hashOf } from './secrets';

/** Starts the id of each account that belongs to an identity provider's user. */
export const JWT_ACCOUNT_PREFIX = 'jwt-';

/** After a failed fetch the provider is left alone for this long, however many requests come. */
const REST_SECONDS = 5;

/** Faults of the token, as opposed to the provider. */
const NO_SUCH_KEY = [errors.JWKSNoMatchingKey, errors.JWKSMultipleMatchingKeys, errors.JOSENotSupported];

/** Checks an identity provider's tokens against the keys that it publishes. */
export class JwtVerifier {
  private readonly keys: ReturnType<typeof createRemoteJWKSet>;
  private restUntil = 0;

  constructor(
    private readonly config: JwtConfig,
    private readonly log: Logger,
  ) {
    this.keys = createRemoteJWKSet(new URL(config.jwksUrl));
  }

  /** The account follows from the issuer and subject alone, so every server agrees on it without storage. */
  async verify(token: string): Promise<JwtCaller | undefined> {
    const { issuer, audience } = this.config;
    try {
      const { sub, exp } = (await jwtVerify(token, this.keyFor, { issuer, audience })).payload;
      if (typeof sub !== 'string' || sub === '' || exp === undefined) return undefined;
      const accountId = JWT_ACCOUNT_PREFIX + hashOf(JSON.stringify([issuer, sub]));
      return { kind: 'jwt', accountId, expiresAt: exp * 1000, name: null };
    } catch (error) {
      if (error instanceof ProblemError) throw error;
      this.log.debug({ cause: causeOf(error) }, 'A JWT was refused');
      return undefined;
    }
  }

  private readonly keyFor: JWTVerifyGetKey = async (header, token) => {
    try {
      if (this.keys.fresh || Date.now() >= this.restUntil) return await this.keys(header, token);
    } catch (error) {
      if (NO_SUCH_KEY.some((kind) => error instanceof kind)) throw error;
      this.restUntil = Date.now() + REST_SECONDS * 1000;
      this.log.warn({ cause: causeOf(error) }, 'The keys at auth.jwt.jwksUrl could not be fetched');
    }
    return refuse('unavailable', "The identity provider's keys cannot be fetched just now.", REST_SECONDS);
  };
}
