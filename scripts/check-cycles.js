// Part of `npm run lint`: fails if files or folders of the product import each other in a circle.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { productSources, ROOT } from './lib/run.js';
import { findImportCycles } from './lint-rules/import-cycles.js';

const paths = productSources().filter((path) => path.endsWith('.ts'));
const cycles = findImportCycles(new Map(paths.map((path) => [path, readFileSync(join(ROOT, path), 'utf8')])));
console.log(cycles.join('\n') || `No circle of imports among ${paths.length} files.`);
process.exitCode = cycles.length > 0 ? 1 : 0;
