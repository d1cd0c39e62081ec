import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { Marked } from 'marked';
import { filesUnder, ROOT } from '../lib/run.js';

const GUIDE = 'guide.md';
const FONT = 'node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2';
const WEB_ADDRESS = /^https?:/;

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

/** Writes docs/ as a static site. Every address in it is relative, so it works under any path and on any host. */
export function writeManual(folder) {
  const files = filesUnder('docs').map((path) => posix.relative('docs', path));
  const pages = new Map(
    files.filter((path) => path.endsWith('.md')).map((path) => [path, render(path, files)]),
  );
  const linked = [...new Set(pages.get(GUIDE).links)].filter((path) => pages.has(path) && path !== GUIDE);
  const isChapter = (path) => path.startsWith('guide/');
  const contents = [[GUIDE, ...linked.filter(isChapter)], linked.filter((path) => !isChapter(path))];

  rmSync(folder, { recursive: true, force: true });
  for (const path of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    if (pages.has(path)) writeFileSync(join(folder, asHtml(path)), pageAround(path, pages, contents));
    else cpSync(join(ROOT, 'docs', path), join(folder, path));
  }
  writeFileSync(
    join(folder, 'manual.css'),
    read('src/styles/tokens.css') + read('scripts/manual/manual.css'),
  );
  cpSync(join(ROOT, 'scripts/manual/theme.js'), join(folder, 'theme.js'));
  cpSync(join(ROOT, FONT), join(folder, 'inter.woff2'));
}

/** A page's title and body as HTML, and the files of docs/ that it links to. */
function render(path, files) {
  const links = [];
  let title;
  const renderer = {
    heading({ tokens, depth, text }) {
      const html = this.parser.parseInline(tokens);
      title ??= html;
      return `<h${depth} id="${anchorOf(text)}">${html}</h${depth}>\n`;
    },
    link({ href, tokens }) {
      const html = this.parser.parseInline(tokens);
      if (WEB_ADDRESS.test(href)) return false;
      const [file, anchor] = href.split('#');
      const target = file ? posix.join(posix.dirname(path), file) : path;
      // The source code is not served, so a link to it stays as its words.
      if (!files.includes(target)) return html;
      links.push(target);
      return `<a href="${asHtml(file)}${anchor ? `#${anchor}` : ''}">${html}</a>`;
    },
  };
  const body = new Marked({ renderer })
    .parse(read(`docs/${path}`))
    // What scrolls sideways on a phone must be in reach of the keyboard.
    .replace(/<(table|pre)>/g, '<$1 tabindex="0">');
  return { title, body, links };
}

/** As GitHub makes them, so that one link serves both. */
function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
}

function asHtml(path) {
  return path.replace(/\.md$/, '.html');
}

function pageAround(path, pages, contents) {
  const top = '../'.repeat(path.split('/').length - 1);
  const item = (other) =>
    `<li><a href="${top}${asHtml(other)}"${other === path ? ' aria-current="page"' : ''}>${pages.get(other).title}</a></li>`;
  const { title, body } = pages.get(path);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Tickbook</title>
<link rel="icon" type="image/svg+xml" href="${top}../favicon.svg">
<link rel="stylesheet" href="${top}manual.css">
<script src="${top}theme.js"></script>
</head>
<body>
<header>
<img src="${top}../favicon.svg" alt="" width="24" height="24"><strong>Tickbook</strong>
<a href="${top}../">Open the desk</a>
</header>
<nav aria-label="Contents">${contents.map((part) => `<ul>${part.map(item).join('')}</ul>`).join('')}</nav>
<main>
${body}</main>
</body>
</html>
`;
}
