import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

// This file and the bundle made from it both sit two folders below the package's root.
const root = new URL('../../', import.meta.url);

export const VERSION = (
  JSON.parse(readFileSync(new URL('package.json', root), 'utf8')) as { version: string }
).version;

export const BUILT_APP = fileURLToPath(new URL('dist/app', root));
