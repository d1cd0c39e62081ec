import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { reservePort } from '../../../src/testing/reserve-port';
import { until } from '../../../src/testing/until';

/** One process that keeps to its own folder, whoever runs it. */
const configuration = (site: string) => `
daemon off;
master_process off;
pid nginx.pid;
error_log stderr crit;
events {}
http {
  access_log off;
  ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`).join(' ')}
  ${site}
}`;

/** Buffering is left at its default, which is on. */
const plainSite = (port: number, upstream: string) => `
  map $http_upgrade $connection_upgrade { default upgrade; '' close; }
  server {
    listen 127.0.0.1:${port};
    location / {
      proxy_pass ${upstream};
      proxy_http_version 1.1;
      proxy_set_header Host $http_host;
      proxy_set_header Upgrade $http_upgrade;
      proxy_set_header Connection $connection_upgrade;
      proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
    }
  }`;

export function startNginx(program: string, upstream: string) {
  return runNginx(program, (port) => plainSite(port, upstream));
}

/** The example in deploy/nginx, changed only in its two addresses, and by `edit`. */
export function startExampleNginx(program: string, upstream: string, edit: (site: string) => string) {
  const read = (name: string) =>
    readFileSync(new URL(`../../../deploy/nginx/${name}`, import.meta.url), 'utf8');
  const example = edit(read('one-server.conf') + read('site.conf'));
  const addresses = { server: 'server 127.0.0.1:8080;', listen: 'listen 80;' };
  for (const line of Object.values(addresses))
    if (!example.includes(line)) throw new Error(`The nginx example no longer says: ${line}`);
  return runNginx(program, (port) =>
    example
      .replace(addresses.server, `server ${new URL(upstream).host};`)
      .replace(addresses.listen, `listen 127.0.0.1:${port};`),
  );
}

async function runNginx(program: string, site: (port: number) => string) {
  const prefix = mkdtempSync(join(tmpdir(), 'tickbook-nginx-'));
  const port = await reservePort();
  writeFileSync(join(prefix, 'nginx.conf'), configuration(site(port)));
  const child = spawn(program, ['-p', prefix, '-c', 'nginx.conf', '-e', 'stderr'], { stdio: 'inherit' });
  const closed = once(child, 'close').then(() => rmSync(prefix, { recursive: true }));
  // It writes this file once it has the port.
  await until('nginx listens', () => {
    if (child.exitCode !== null) throw new Error(`nginx exited with ${child.exitCode}.`);
    return existsSync(join(prefix, 'nginx.pid'));
  });
  return {
    url: `http://127.0.0.1:${port}`,
    close: () => {
      child.kill('SIGKILL');
      return closed;
    },
  };
}
