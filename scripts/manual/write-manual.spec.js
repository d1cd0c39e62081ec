import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { writeManual } from './write-manual.js';

describe('The manual', () => {
  let app;
  let pages;
  const read = (path) => readFileSync(path, 'utf8');

  beforeAll(() => {
    app = mkdtempSync(join(tmpdir(), 'tickbook-manual-'));
    cpSync('public', app, { recursive: true });
    writeManual(join(app, 'manual'));
    pages = readdirSync(app, { recursive: true }).flatMap((name) =>
      name.endsWith('.html') ? join(app, name) : [],
    );
  });
  afterAll(() => rmSync(app, { recursive: true }));

  it('has no link, image or anchor that leads nowhere', () => {
    const links = pages.flatMap((page) =>
      Array.from(
        read(page).matchAll(/<\w+ [^>]*(?:href|src)="(?!https?:)([^"#]*)#?([^"]*)"/g),
        ([, path, anchor]) => ({
          page,
          target: path ? join(dirname(page), path) : page,
          anchor,
        }),
      ),
    );
    const isDead = ({ target, anchor }) =>
      !target.startsWith(app) ||
      !existsSync(target) ||
      (anchor !== '' && !read(target).includes(`id="${anchor}"`));
    expect(links.map(({ target }) => target)).toContain(join(app, 'manual/images/desk.png'));
    expect(links.filter(isDead)).toEqual([]);
  });

  it('lists every chapter of the guide in its contents', () => {
    const [contents] = /<nav.*<\/nav>/.exec(read(join(app, 'manual/guide.html')));
    for (const name of readdirSync('docs/guide'))
      expect(contents).toContain(`"guide/${name.replace('.md', '.html')}"`);
  });

  it('loads nothing from elsewhere, and has no inline style or script for the content policy to block', () => {
    const blocked = /<(style|script)>|<\w+ [^>]*(style=|src="https?:)/;
    expect(pages.filter((page) => blocked.test(read(page)))).toEqual([]);
  });
});
