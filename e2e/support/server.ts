import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { staysOnLoopback } from '../../src/server/venues/testing/mocks';
import { withoutProxies } from '../../src/testing/proxy-variables';
import { reservePort } from '../../src/testing/reserve-port';
import { until } from '../../src/testing/until';

const ROOT = resolve(import.meta.dirname, '../..');
/** Another build of the app can be tested without replacing the one in dist/. */
export const APP = resolve(process.env['TICKBOOK_APP'] ?? join(ROOT, 'dist/app'));

export const CLI = join(ROOT, 'bin/tickbook.js');

/** The developer's own TICKBOOK_* settings must not reach the product under test. */
export const cleanEnvironment = () =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('TICKBOOK_')));

export interface ServerOptions {
  /** Flags of `tickbook serve`, by name. The simulator is off unless `sim-rate` is given. */
  flags?: Record<string, string | number>;
  /** Flags of Node itself. */
  nodeFlags?: string[];
  /** The content of the `--config` file. The server is offline unless each of its `venues` is a mock or disabled. */
  config?: { venues?: object; [key: string]: unknown };
}

/** The built product in a process of its own, with a reserved port and a temporary folder. */
export class TestServer {
  /** Everything it has printed, over all its runs. */
  log = '';
  private readonly folder = mkdtempSync(join(tmpdir(), 'tickbook-e2e-'));
  readonly data = join(this.folder, 'data');
  /** When it last began to listen, by `performance.now()`. */
  listeningSince = NaN;
  private port?: number;
  private child?: ChildProcess;

  constructor(private readonly options: ServerOptions = {}) {}

  get url() {
    return `http://127.0.0.1:${this.port}`;
  }

  get pid() {
    return this.child?.pid;
  }

  /** Resolves once it is ready. A later start has the same port and data as the first. */
  async start() {
    this.port ??= await reservePort();
    const command = [...(this.options.nodeFlags ?? []), CLI, 'serve', ...this.arguments()];
    const child = spawn(process.execPath, command, { env: withoutProxies(cleanEnvironment()) });
    this.child = child;
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (this.log += chunk));
    const from = this.log.length;
    await new Promise<void>((listening, failed) => {
      child.stdout.on('data', () => this.log.includes(`running at ${this.url}`, from) && listening());
      child.on('close', (code) =>
        failed(new Error(`The server exited with ${code}:\n${this.log.slice(from)}`)),
      );
    });
    this.listeningSince = performance.now();
    await until('the server is ready', async () => (await fetch(`${this.url}/readyz`)).ok, 50);
  }

  /** A crash: it gets no chance to save or to close its connections. */
  kill() {
    return this.end('SIGKILL');
  }

  /** An orderly shutdown. Resolves with the exit code. */
  stop() {
    return this.end('SIGTERM');
  }

  async dispose() {
    await this.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }

  private async end(signal: NodeJS.Signals) {
    const child = this.child;
    if (!child || child.exitCode !== null || child.signalCode !== null) return child?.exitCode;
    child.kill(signal);
    await once(child, 'close');
    return child.exitCode;
  }

  private arguments() {
    const { flags, config } = this.options;
    const all = { 'sim-rate': 0, app: APP, data: this.data, ...flags, port: this.port };
    if (config) {
      all['config'] = join(this.folder, 'config.json');
      writeFileSync(all['config'], JSON.stringify(config));
    }
    const offline = staysOnLoopback(config?.venues) ? [] : ['--offline'];
    return [...offline, ...Object.entries(all).flatMap(([name, value]) => [`--${name}`, String(value)])];
  }
}
