import { Command, CommanderError } from 'commander';
import { VERSION } from '../platform/installation';
import { UserError } from '../platform/user-error';
import { doctorCommand } from './doctor';
import { auditCommand, backupCommand, migrateCommand, restoreCommand } from './maintenance';
import { recordCommand } from './record';
import { serveCommand } from './serve';
import { userCommand } from './user';
import { verifyCommand } from './verify';

/** Runs the command line and resolves with the exit code. */
export async function runCli(argv: readonly string[]): Promise<number> {
  const program = new Command('tickbook')
    .description('A live order book and practice trading desk. It moves no real money.')
    .version(VERSION)
    .showHelpAfterError('Run with --help for usage.')
    .exitOverride();
  const commands = [
    serveCommand,
    recordCommand,
    verifyCommand,
    doctorCommand,
    userCommand,
    backupCommand,
    restoreCommand,
    auditCommand,
    migrateCommand,
  ];
  for (const command of commands) program.addCommand(command().copyInheritedSettings(program));
  try {
    await program.parseAsync(argv);
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!(error instanceof UserError)) throw error;
    console.error(`tickbook: ${error.message}`);
    return error.exitCode;
  }
}
