import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Call in a `describe`. Returns a function that makes a folder, which is removed after the suite. */
export function useTempFolders() {
  const folders = [];
  afterAll(() => folders.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true })));
  return () => {
    folders.push(mkdtempSync(join(tmpdir(), 'tickbook-')));
    return folders.at(-1);
  };
}
