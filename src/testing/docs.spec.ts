import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true }).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const SOURCE_PATH =
  /`((?:src\/)?(?:domain|protocol|venues|exchange|server|worker|app)\/[\w/.-]*(?:\.ts|\/))`/g;

const read = (path) => readFileSync(path, 'utf8');
const inSource = (path) => (path.startsWith('src/') ? path : `src/${path}`);
const withoutSpaces = (text) => text.replace(/\s+/g, '');

/** The first groups of each match on any page, after the page's name. */
const findAll = (pattern) =>
  PAGES.flatMap((page) => Array.from(read(page).matchAll(pattern), ([, ...groups]) => [page, ...groups]));

function anchorsOf(page) {
  const headings = Array.from(read(page).matchAll(/^#+ (.*)$/gm), ([, heading]) => heading);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function expectNone(found, isWrong) {
  expect(found.length).toBeGreaterThan(0);
  expect(found.filter(isWrong)).toEqual([]);
}

describe('The docs', () => {
  it('link only to files and headings that exist', () => {
    expectNone(findAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g), ([page, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (anchor !== '' && !anchorsOf(target).includes(anchor));
    });
  });

  it('name only source files that exist', () => {
    expectNone(findAll(SOURCE_PATH), ([, path]) => !existsSync(inSource(path)));
  });

  it('quote code as it is', () => {
    expectNone(findAll(/```ts\n\/\/ (\S+\.ts)\n([^]*?)```/g), ([, path, excerpt]) => {
      const source = withoutSpaces(read(inSource(path)));
      return excerpt.split('// …').some((part) => !source.includes(withoutSpaces(part)));
    });
  });
});
