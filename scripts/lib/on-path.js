import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of a program that is on the PATH or, failing that, in one of `otherFolders`. */
export function onPath(program, otherFolders = []) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), ...otherFolders];
  return folders.map((folder) => join(folder, program)).find(existsSync);
}
