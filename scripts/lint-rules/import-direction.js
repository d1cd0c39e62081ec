import { posix, relative, sep } from 'node:path';
import { ROOT } from '../lib/run.js';

/** Each folder of src/, and the others that it may import. */
const SOURCE_FOLDERS = {
  domain: [],
  protocol: ['domain'],
  venues: ['domain'],
  exchange: ['domain', 'protocol', 'venues'],
  server: ['domain', 'protocol', 'venues', 'exchange'],
  worker: ['domain', 'protocol', 'venues', 'exchange'],
  app: ['domain', 'protocol'],
};

/** The layers of src/app, from the top. Its loose files and src/main.ts are above them all. */
const APP_LAYERS = ['modes', 'shell', 'panels', 'state', 'backend', 'shared'];

/** Why one file may not import another, or undefined if it may. Both are paths from the project's root. */
function objection(importer, imported) {
  if (imported === 'package.json') return undefined;
  const [from, to] = [importer, imported].map(placeOf);
  if (to.isTestCode) return 'Only tests may import test code.';
  if (from.folder !== to.folder) {
    const allowed = from.layer === 'shared' ? ['domain'] : (SOURCE_FOLDERS[from.folder] ?? []);
    const name = from.layer === 'shared' ? 'app/shared' : from.folder;
    return allowed.includes(to.folder)
      ? undefined
      : `Of the other folders, ${name}/ may import: ${allowed.join(', ') || 'none'}.`;
  }
  if (APP_LAYERS.indexOf(to.layer) < APP_LAYERS.indexOf(from.layer))
    return `Imports run only down the app's layers: ${APP_LAYERS.join(', ')}.`;
  if (from.panel && to.panel && from.panel !== to.panel)
    return 'A panel never imports another. Move what they share down to state/ or shared/.';
  return undefined;
}

function placeOf(path) {
  const [root, ...parts] = path.split('/');
  const isMain = parts.length === 1 && /^main(\.ts)?$/.test(parts[0]);
  const folder = root !== 'src' ? undefined : isMain ? 'app' : parts[0];
  const layer = folder === 'app' ? parts[1] : undefined;
  const panel = layer === 'panels' && parts.length > 3 ? parts[2] : undefined;
  return { folder, layer, panel, isTestCode: parts.includes('testing') };
}

/** An ESLint rule. Unlike `no-restricted-imports`, it follows a path to where it leads, and sees `import()`. */
export const importDirection = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const importer = relative(ROOT, context.filename).replaceAll(sep, '/');
    const check = ({ source }) => {
      const path = source?.value ?? source?.quasis?.[0].value.cooked;
      if (!path?.startsWith('.')) return;
      const message = objection(importer, posix.join(posix.dirname(importer), path));
      if (message) context.report({ node: source, message });
    };
    return {
      'ImportDeclaration, ImportExpression, TSImportType, ExportAllDeclaration, ExportNamedDeclaration':
        check,
    };
  },
};
