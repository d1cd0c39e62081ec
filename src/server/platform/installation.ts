import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

// The bundle sits two folders below the package's root, and this source file three.
const twoUp = new URL('../../', import.meta.url);
const root = existsSync(new URL('package.json', twoUp)) ? twoUp : new URL('../', twoUp);

export const VERSION = (
  JSON.parse(readFileSync(new URL('package.json', root), 'utf8')) as { version: string }
).version;

export const BUILT_APP = fileURLToPath(new URL('dist/app', root));
