import { join } from 'node:path';
import { Command } from 'commander';
import { audit } from '../maintenance/audit';
import { copyDatabase } from '../maintenance/copy-database';
import { UserError } from '../platform/user-error';
import { DATABASE_FILE, holdSqlite } from '../storage/sqlite/open-sqlite';
import { snapshotSqlite } from '../storage/sqlite/read-sqlite';
import { databaseOption, dataOption, option } from './options';

const FAULTS_SHOWN = 50;

export function backupCommand(): Command {
  return new Command('backup')
    .description('copy the database to one file, also while a server is using it')
    .requiredOption('--out <file>', 'the file to create')
    .addOption(dataOption())
    .action(({ data, out }: { data: string; out: string }) => {
      copyDatabase(join(data, DATABASE_FILE), out);
      console.log(`Backed up to ${out}.`);
    });
}

export function restoreCommand(): Command {
  return new Command('restore')
    .description('make a data folder from a backup')
    .argument('<file>', 'a file made by backup')
    .addOption(dataOption())
    .action((file: string, { data }: { data: string }) => {
      copyDatabase(file, join(data, DATABASE_FILE));
      console.log(`Restored into ${data}.`);
    });
}

export function auditCommand(): Command {
  return new Command('audit')
    .description('recompute every balance from the journal; exit 1 if a stored one differs')
    .addOption(dataOption())
    .addOption(databaseOption())
    .option('--json', 'print the report as JSON')
    .action(async ({ data, database, json }: { data: string; database?: string; json?: boolean }) => {
      const snapshot = database
        ? await (await import('../storage/postgres/open-postgres')).snapshotPostgres(database)
        : snapshotSqlite(join(data, DATABASE_FILE));
      const report = await audit(snapshot.sql).finally(() => snapshot.close());
      const { accounts, orders, fills, faults } = report;
      const lines = [
        ...faults.slice(0, FAULTS_SHOWN),
        `Checked ${accounts} accounts, ${orders} orders and ${fills} fills.`,
      ];
      console.log(json ? JSON.stringify(report) : lines.join('\n'));
      if (faults.length > 0) throw new UserError(`Figures that differ from the journal: ${faults.length}.`);
    });
}

export function migrateCommand(): Command {
  return new Command('migrate')
    .description("copy a stopped server's data folder, whole, into an empty PostgreSQL database")
    .addOption(dataOption())
    .addOption(option('--database <url>', 'the PostgreSQL database to fill').makeOptionMandatory())
    .action(async ({ data, database }: { data: string; database: string }) => {
      const storage = holdSqlite(data);
      const { moveToPostgres } = await import('../maintenance/move-to-postgres');
      const moved = await moveToPostgres(storage.sql, database).finally(() => storage.close());
      const counts = Object.entries(moved).map(([table, rows]) => `${table} ${rows}`);
      console.log(`Copied and audited. Rows: ${counts.join(', ')}. ${data} was left as it was.`);
    });
}
