import { createHash, randomBytes, randomUUID } from 'node:crypto';
import type { Credential } from './identity-store';

export function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('base64url');
}

/** A new token, and what is stored of it. */
export function mint(
  kind: Credential['kind'],
  accountId: string,
  name = '',
): { token: string; credential: Credential } {
  const token = randomBytes(32).toString('base64url');
  return {
    token,
    credential: { hash: hashOf(token), id: randomUUID(), accountId, kind, name, createdAt: Date.now() },
  };
}
