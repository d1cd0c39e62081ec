import { findImportCycles } from './import-cycles.js';

const cyclesOf = (sources) => findImportCycles(new Map(Object.entries(sources)));

describe('the check for import cycles', () => {
  it('passes imports that part and meet again', () => {
    expect(
      cyclesOf({
        'src/top.ts': `import './a/x'; import './b/y'; import 'rxjs';`,
        'src/a/x.ts': `import '../b/y'; // import '../top';`,
        'src/b/y.ts': '',
      }),
    ).toEqual([]);
  });

  for (const statement of [
    `import { x } from './x';`,
    `import type { X } from './x';`,
    `export * from './x';`,
    `const load = () => import('./x');`,
  ]) {
    it(`finds a circle of files closed by ${statement}`, () => {
      expect(cyclesOf({ 'src/x.ts': `import './y';`, 'src/y.ts': statement })).toEqual([
        'A circle of files:\n  src/x.ts imports src/y.ts\n  src/y.ts imports src/x.ts',
      ]);
    });
  }

  it('finds a circle between a folder and its subfolder, though no files form one', () => {
    expect(
      cyclesOf({ 'src/a/x.ts': `import './b/y';`, 'src/a/b/y.ts': `import '../z';`, 'src/a/z.ts': '' }),
    ).toEqual(['A circle of folders:\n  src/a/x.ts imports src/a/b/y.ts\n  src/a/b/y.ts imports src/a/z.ts']);
  });

  it('finds a circle between siblings that runs through different subfolders', () => {
    expect(
      cyclesOf({
        'src/a/one/x.ts': `import '../../b/one/x';`,
        'src/b/one/x.ts': '',
        'src/b/two/x.ts': `import '../../a/two/x';`,
        'src/a/two/x.ts': '',
      }),
    ).toEqual([jasmine.stringContaining('A circle of folders with their subfolders')]);
  });
});
