/** Whose a request is, and how that was shown. */
export type Caller = StoredCaller | JwtCaller;

export interface StoredCaller {
  readonly kind: 'session' | 'token';
  readonly accountId: string;
  readonly credentialId: string;
  /** Null until the account is given a name and password. */
  readonly name: string | null;
}

export interface JwtCaller {
  readonly kind: 'jwt';
  readonly accountId: string;
  /** Epoch milliseconds. */
  readonly expiresAt: number;
  readonly name: null;
}

export function hasExpired(caller: Caller | undefined, now: number): boolean {
  return caller?.kind === 'jwt' && caller.expiresAt <= now;
}
