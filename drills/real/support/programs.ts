import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** A drill cannot run here. */
export class Skipped extends Error {}

/** The path of a system program. Without it the drill is skipped, or fails if TICKBOOK_NO_SKIP is set. */
export function needProgram(name: string, debianPackage: string) {
  // Debian keeps nginx in /usr/sbin, which is only on root's PATH.
  const folders = [...(process.env['PATH'] ?? '').split(delimiter), '/usr/sbin'];
  const path = folders.map((folder) => join(folder, name)).find(existsSync);
  if (path) return path;
  const message = `${name} is not installed. On Debian it is in ${debianPackage}.`;
  throw process.env['TICKBOOK_NO_SKIP'] ? new Error(message) : new Skipped(message);
}
