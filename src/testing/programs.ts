import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const POSTGRES = '/usr/lib/postgresql';

/** A test cannot run here. */
export class Skipped extends Error {}

/** The path of a system program, if it is installed. */
export function findProgram(name: string) {
  // Debian keeps nginx and NATS in /usr/sbin, which is only on root's PATH, and PostgreSQL on nobody's.
  const postgres = existsSync(POSTGRES)
    ? readdirSync(POSTGRES).map((version) => join(POSTGRES, version, 'bin'))
    : [];
  const folders = [...(process.env['PATH'] ?? '').split(delimiter), '/usr/sbin', ...postgres.reverse()];
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

/** The path of a system program. Without it the test is skipped, or fails if TICKBOOK_NO_SKIP is set. */
export function needProgram(name: string, debianPackage: string) {
  const path = findProgram(name);
  if (path) return path;
  const message = `${name} is not installed. On Debian it is in ${debianPackage}.`;
  throw process.env['TICKBOOK_NO_SKIP'] ? new Error(message) : new Skipped(message);
}
