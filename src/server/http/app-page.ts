import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** The built app's one page. It is read each time, because an upgrade may replace it under a running server. */
export class AppPage {
  readonly file: string;

  /** @param basePath As `/desk`, or empty at the root. */
  constructor(
    readonly folder: string,
    readonly basePath = '',
  ) {
    this.file = join(folder, 'index.html');
  }

  /** Undefined while there is no built app. */
  buildId(): Promise<string | undefined> {
    return readFile(this.file, 'utf8').then(buildIdOf, () => undefined);
  }

  /** Angular puts the nonce on the styles that it inserts. */
  async render(nonce: string): Promise<string> {
    const html = await readFile(this.file, 'utf8');
    return html
      .replace('<base href="/"', `<base href="${this.basePath}/"`)
      .replace('</head>', `<meta name="tickbook-build" content="${buildIdOf(html)}"></head>`)
      .replace('<tb-root', `<tb-root ngCspNonce="${nonce}"`);
  }
}

/** The page names its files by their hashes, and they name theirs, so it changes whenever any of them does. */
function buildIdOf(html: string): string {
  return createHash('sha256').update(html).digest('hex').slice(0, 16);
}
