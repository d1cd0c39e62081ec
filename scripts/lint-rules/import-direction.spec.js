import { ESLint } from 'eslint';
import { ROOT } from '../lib/run.js';

const RULES = ['tickbook/import-direction', 'no-restricted-imports', 'no-undef'];

describe("the project's ESLint config", () => {
  // These files do not exist, so TypeScript's project cannot be asked about them.
  const eslint = new ESLint({
    cwd: ROOT,
    ruleFilter: ({ ruleId }) => RULES.includes(ruleId),
    overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
  });
  const complaints = async (filePath, code) =>
    (await eslint.lintText(code, { filePath }))[0].messages.map(({ message }) => message);

  for (const [file, code, complaint] of [
    ['src/app/shell/a/x.ts', `import '../../modes/b/y';`, 'only down'],
    ['src/app/panels/a/x.ts', `import type { Y } from '../../shell/b/y';`, 'only down'],
    ['src/app/state/a/x.ts', `void import('../../panels/b/y');`, 'only down'],
    ['src/app/backend/a/x.ts', `export * from '../../state/b/y';`, 'only down'],
    ['src/app/shared/a/x.ts', `type Y = import('../../backend/b/y').Y;`, 'only down'],
    ['src/app/modes/a/x.ts', `export { Y } from '../../app';`, 'only down'],
    ['src/app/modes/a/x.ts', `import '../../../main';`, 'only down'],
    ['src/app/panels/a/x.ts', `import '../b/y';`, 'never imports another'],
    ['src/app/panels/a/deep/x.ts', 'void import(`../../b/y`);', 'never imports another'],
    ['src/app/shared/a/x.ts', `import '../../../protocol/y';`, 'app/shared/ may import: domain.'],
    ['src/app/state/a/x.ts', `import '../../../exchange/y';`, 'app/ may import: domain, protocol.'],
    ['src/app/state/a/x.ts', `import './testing/y';`, 'Only tests'],
    ['src/app/state/a/x.ts', `import 'node:fs';`, 'runs in a browser'],
    ['src/exchange/x.ts', `void import('../server/y');`, 'exchange/ may import'],
    ['src/domain/x.ts', `import 'rxjs';`, 'imports no package'],
    ['scripts/x.js', 'document.title;', "'document' is not defined"],
    ['bench/browser/pages/x.js', 'process.exit();', "'process' is not defined"],
  ]) {
    it(`refuses ${code} in ${file}`, async () => {
      expect(await complaints(file, code)).toEqual([jasmine.stringContaining(complaint)]);
    });
  }

  for (const [file, code] of [
    ['src/main.ts', `import './app/app'; void import('./app/modes/a/y');`],
    ['src/worker/x.ts', `import { version } from '../../package.json';`],
    ['src/app/app.ts', `import './modes/a/y';`],
    ['src/app/shell/a/x.ts', `import '../b/y'; void import('../../panels/b/y');`],
    ['src/app/panels/a/deep/x.ts', `import '../y'; import '../../../../protocol/y';`],
    ['src/app/shared/a/x.ts', `import '../../../domain/y';`],
    ['src/app/shared/a/x.spec.ts', `import '../../shell/b/y';`],
    ['src/app/state/testing/x.ts', `import '../../panels/b/y';`],
  ]) {
    it(`allows ${code} in ${file}`, async () => {
      expect(await complaints(file, code)).toEqual([]);
    });
  }
});
