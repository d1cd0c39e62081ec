import { appendFile, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, gzip } from 'node:zlib';
import { ROOT } from './run.js';

/** Fonts are compressed already, and the server writes each copy of the page itself. */
const COMPRESSIBLE = /\.(js|css|svg|txt)$/;
const FONT = '@fontsource-variable/inter';

/** Angular lists the licences of the code that it bundles, but not of a font that a style sheet names. */
export async function addFontLicence(folder) {
  const licence = await readFile(join(ROOT, 'node_modules', FONT, 'LICENSE'), 'utf8');
  await appendFile(join(folder, '3rdpartylicenses.txt'), `\nPackage: ${FONT}\n\n${licence}`);
}

/** Writes NAME.br and NAME.gz beside each file, at levels too slow to use for every request. */
export async function compressFiles(folder) {
  const names = (await readdir(folder, { recursive: true })).filter((name) => COMPRESSIBLE.test(name));
  await Promise.all(
    names.map(async (name) => {
      const path = join(folder, name);
      const bytes = await readFile(path);
      await writeFile(`${path}.br`, await promisify(brotliCompress)(bytes));
      await writeFile(`${path}.gz`, await promisify(gzip)(bytes, { level: 9 }));
    }),
  );
}
