import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { refuse } from '../../protocol/problem';

/** scrypt's N, r and p: OWASP's setting for 32 MiB. Each hash records its own, so these can be raised. */
const COST = '32768,8,3';
const KEY_BYTES = 32;
const MAX_WAITING = 32;

/** Checked in place of an unknown user's hash, so that both take the same time. No password matches it. */
const DECOY = `scrypt$${COST}$decoy$${'A'.repeat(43)}`;

/** Hashes off the event loop and one at a time, so that sign-ins take one core and one pool thread at most. */
export class Passwords {
  private last: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  async hash(password: string): Promise<string> {
    const salt = randomBytes(16).toString('base64url');
    return `scrypt$${COST}$${salt}$${(await this.derive(password, salt, COST)).toString('base64url')}`;
  }

  async matches(password: string, hash = DECOY): Promise<boolean> {
    const [, cost = '', salt = '', key = ''] = hash.split('$');
    return timingSafeEqual(await this.derive(password, salt, cost), Buffer.from(key, 'base64url'));
  }

  private derive(password: string, salt: string, cost: string): Promise<Buffer> {
    if (this.waiting >= MAX_WAITING) refuse('unavailable', 'Too many people are signing in at once.', 5);
    this.waiting++;
    const key = this.last.then(() => deriveKey(password, salt, cost));
    const leave = (): number => this.waiting--;
    this.last = key.then(leave, leave);
    return key;
  }
}

function deriveKey(password: string, salt: string, cost: string): Promise<Buffer> {
  const [N, r, p] = cost.split(',').map(Number);
  return new Promise((resolve, reject) =>
    // Keyboards compose the same accented letter in different ways.
    scrypt(password.normalize('NFKC'), salt, KEY_BYTES, { N, r, p, maxmem: 2 ** 28 }, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );
}
