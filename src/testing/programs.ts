import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { onPath } from '../../scripts/lib/on-path.js';

const POSTGRES = '/usr/lib/postgresql';

/** A test cannot run here. */
export class Skipped extends Error {}

/** The path of a system program. Without it the test is skipped, or fails if TICKBOOK_NO_SKIP is set. */
export function needProgram(name: string, debianPackage: string) {
  // Debian keeps nginx and NATS in /usr/sbin, which is only on root's PATH, and PostgreSQL on nobody's.
  const postgres = existsSync(POSTGRES)
    ? readdirSync(POSTGRES).map((version) => join(POSTGRES, version, 'bin'))
    : [];
  const path = onPath(name, ['/usr/sbin', ...postgres.reverse()]);
  if (path) return path;
  const message = `${name} is not installed. On Debian it is in ${debianPackage}.`;
  throw process.env['TICKBOOK_NO_SKIP'] ? new Error(message) : new Skipped(message);
}
