import type { Login, PasswordChange, User } from '../../protocol/identity';
import { refuse } from '../../protocol/problem';
import type { NewSession } from '../../protocol/session';
import type { Caller, StoredCaller } from './caller';
import type { IdentityStore, StoredUser } from './identity-store';
import { Passwords } from './passwords';
import type { Revocations } from './revocations';
import { mint } from './secrets';

const WRONG_LOGIN = 'The name or the password is wrong.';

/** Accounts that have a name and a password. */
export class Users {
  private readonly passwords = new Passwords();

  constructor(
    private readonly store: IdentityStore,
    private readonly revocations: Revocations,
  ) {}

  async add(accountId: string, { name, password }: Login): Promise<User> {
    const added = await this.store.addUser({
      name,
      accountId,
      passwordHash: await this.passwords.hash(password),
    });
    return added ? { name, accountId } : refuse('name_taken', `The name ${name} is taken.`);
  }

  /** Gives a guest's account a name and password. Its orders, positions and session stay. */
  keep(caller: Caller, login: Login): Promise<User> {
    const { accountId, name } = requireSession(caller);
    if (name !== null) refuse('forbidden', `This account already has the name ${name}.`);
    return this.add(accountId, login);
  }

  async signIn(login: Login): Promise<NewSession> {
    const user = (await this.check(login)) ?? refuse('unauthenticated', WRONG_LOGIN);
    const { token, credential } = mint('session', user.accountId);
    if (!(await this.store.addUserSession(credential, user))) refuse('unauthenticated', WRONG_LOGIN);
    return { token, accountId: user.accountId };
  }

  /** Signs the account out everywhere else. Its API tokens stay. */
  async changePassword(caller: Caller, { currentPassword, newPassword }: PasswordChange): Promise<void> {
    const { accountId, credentialId, name } = requireSession(caller);
    if (name === null) refuse('forbidden', 'A guest has no password. POST /users sets one.');
    if (!(await this.check({ name, password: currentPassword })))
      refuse('forbidden', 'The current password is wrong.');
    const ended = await this.store.setPassword(
      accountId,
      await this.passwords.hash(newPassword),
      credentialId,
    );
    for (const id of ended) this.revocations.announce(id);
  }

  private async check({ name, password }: Login): Promise<StoredUser | undefined> {
    const user = await this.store.user(name);
    return (await this.passwords.matches(password, user?.passwordHash)) ? user : undefined;
  }
}

function requireSession(caller: Caller): StoredCaller {
  return caller.kind === 'session'
    ? caller
    : refuse('forbidden', 'An API token or a JWT cannot set a name or a password.');
}
