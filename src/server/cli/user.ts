import { randomBytes, randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { Command } from 'commander';
import { newUserSchema } from '../../protocol/identity';
import { describeFault } from '../../protocol/parse';
import { IdentityStore } from '../identity/identity-store';
import { localRevocations } from '../identity/revocations';
import { Users } from '../identity/users';
import { causeOf, UserError } from '../platform/user-error';
import { shareSqlite } from '../storage/sqlite/share-sqlite';
import { databaseOption, dataOption } from './options';

export function userCommand(): Command {
  const user = new Command('user').description('manage users').exitOverride();
  user
    .command('add')
    .description('add a user with a new account, also while a server is running, and print a password')
    .argument('<name>', 'the name to sign in with')
    .addOption(dataOption())
    .addOption(databaseOption())
    .option('--password-stdin', 'read the password from standard input instead')
    .action(addUser);
  return user;
}

async function addUser(
  name: string,
  flags: { data: string; database?: string; passwordStdin?: boolean },
): Promise<void> {
  const password = flags.passwordStdin
    ? (await text(process.stdin)).replace(/\r?\n$/, '')
    : randomBytes(15).toString('base64url');
  const login = newUserSchema.safeParse({ name, password });
  if (!login.success) throw new UserError(`Cannot add the user: ${describeFault(login.error)}.`, 2);
  const storage = flags.database
    ? await (await import('../storage/postgres/open-postgres')).openPostgres(flags.database)
    : shareSqlite(flags.data);
  try {
    await new Users(new IdentityStore(storage.sql), localRevocations()).add(randomUUID(), login.data);
  } catch (error) {
    throw new UserError(`Cannot add the user. ${causeOf(error)}.`);
  } finally {
    await storage.close();
  }
  console.log(`Added ${login.data.name}${flags.passwordStdin ? '.' : ` with the password ${password}`}`);
}
