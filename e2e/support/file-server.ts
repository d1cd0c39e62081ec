import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

/** A plain static host: one folder under one path, and no rewrites. */
export class FileServer {
  url = '';
  /** The paths asked for that are no file. */
  readonly misses: string[] = [];
  /** The folder's page to send with a 404, as some hosts do. */
  notFoundPage: string | undefined;

  private readonly server = createServer(async ({ url }, response) => {
    const path = new URL(url, this.url).pathname;
    const file = path.slice(this.prefix.length).replace(/\/$/, '/index.html');
    const body = path.startsWith(`${this.prefix}/`) && (await this.read(file).catch(() => undefined));
    if (body) {
      response
        .writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream' })
        .end(body);
      return;
    }
    this.misses.push(path);
    const page = this.notFoundPage && (await this.read(this.notFoundPage));
    response.writeHead(404, { 'content-type': 'text/html' }).end(page);
  });

  constructor(
    private readonly folder: string,
    private readonly prefix: string,
  ) {}

  async start() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${this.prefix}`;
  }

  stop() {
    this.server.close().closeAllConnections();
  }

  private read(file: string) {
    return readFile(join(this.folder, file));
  }
}
