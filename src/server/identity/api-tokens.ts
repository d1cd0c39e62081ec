import type { ApiToken, NewApiToken } from '../../protocol/identity';
import { refuse } from '../../protocol/problem';
import type { Caller } from './caller';
import type { IdentityStore } from './identity-store';
import type { Revocations } from './revocations';
import { mint } from './secrets';

/** Named tokens for bots. They trade, but manage nothing, so revoking a leaked one is enough. */
export class ApiTokens {
  constructor(
    private readonly store: IdentityStore,
    private readonly revocations: Revocations,
    private readonly limit: number,
  ) {}

  list(caller: Caller): Promise<ApiToken[]> {
    return this.store.tokens(managedAccount(caller));
  }

  async create(caller: Caller, name: string): Promise<NewApiToken> {
    const { token, credential } = mint('token', managedAccount(caller), name);
    if (!(await this.store.addToken(credential, this.limit)))
      refuse('too_many_tokens', `An account may have at most ${this.limit} API tokens. Revoke one first.`);
    return { id: credential.id, name, createdAt: credential.createdAt, token };
  }

  async revoke(caller: Caller, id: string): Promise<void> {
    if (!(await this.store.remove({ id, accountId: managedAccount(caller), kind: 'token' })))
      refuse('not_found', 'This account has no API token with that id.');
    this.revocations.announce(id);
  }
}

function managedAccount({ kind, accountId }: Caller): string {
  return kind === 'token'
    ? refuse('forbidden', 'An API token cannot list, make or revoke tokens.')
    : accountId;
}
