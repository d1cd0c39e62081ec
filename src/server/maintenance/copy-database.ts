import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { causeOf, UserError } from '../platform/user-error';
import { openForReading } from '../storage/sqlite/read-sqlite';

/** Copies a database as it stands at one moment. The target appears only once it is whole, checked and synced. */
export function copyDatabase(from: string, to: string): void {
  // A leftover write-ahead log would be played over the copy.
  const taken = [to, `${to}-wal`].find((path) => existsSync(path));
  if (taken) throw new UserError(`${taken} already exists, and was not changed.`);
  const source = openForReading(from);
  const partial = `${to}.${process.pid}.partial`;
  try {
    mkdirSync(dirname(to), { recursive: true, mode: 0o700 });
    closeSync(openSync(partial, 'wx', 0o600));
    source.prepare('VACUUM INTO ?').run(partial);
    checkIntegrity(partial);
    const file = openSync(partial, 'r+');
    fsyncSync(file);
    closeSync(file);
    renameSync(partial, to);
  } catch (error) {
    if (existsSync(partial)) rmSync(partial);
    throw new UserError(`Cannot copy ${from} to ${to}: ${causeOf(error)}.`);
  } finally {
    source.close();
  }
}

function checkIntegrity(file: string): void {
  const database = openForReading(file);
  const verdict = String(database.pragma('integrity_check', { simple: true }));
  database.close();
  if (verdict !== 'ok') throw new Error(`the data is damaged (${verdict})`);
}
