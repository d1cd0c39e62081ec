import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { reservePort } from '../../../testing/reserve-port';
import { needProgram } from '../../../testing/programs';
import { connect } from '../../storage/postgres/postgres-sql';

/** A server program that says on stderr when it is ready. It keeps its port across restarts. */
export abstract class Service {
  port;
  private child;

  get pid() {
    return this.child?.pid;
  }

  protected async run(program, args, ready, options = {}) {
    let log = '';
    const child = (this.child = spawn(program, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] }));
    await new Promise((resolve, reject) => {
      child.stderr.on('data', (chunk) => (log += chunk).includes(ready) && resolve(undefined));
      child.on('error', reject).on('exit', () => reject(new Error(`${program} exited:\n${log}`)));
    });
  }

  protected async end(signal) {
    const { child } = this;
    if (!child || child.exitCode !== null || child.signalCode !== null) return;
    child.kill(signal);
    await once(child, 'exit');
  }
}

export class TestNats extends Service {
  private readonly program = needProgram('nats-server', 'nats-server');

  get url() {
    return `nats://127.0.0.1:${this.port}`;
  }

  async start(...flags) {
    this.port ??= await reservePort();
    await this.run(
      this.program,
      ['--addr', '127.0.0.1', '--port', String(this.port), ...flags],
      'Server is ready',
    );
  }

  kill() {
    return this.end('SIGKILL');
  }
}

export class TestPostgres extends Service {
  private readonly programs = ['initdb', 'postgres'].map((name) => needProgram(name, 'postgresql'));
  private readonly folder = mkdtempSync(join(tmpdir(), 'tickbook-pg-'));
  private databases = 0;

  async start() {
    // PostgreSQL refuses to run as root.
    const idOf = (flag) => Number(execFileSync('id', [flag, 'nobody']));
    const user = process.getuid?.() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined;
    const options = { ...user, cwd: this.folder, env: { LC_ALL: 'C' } };
    const [initdb, postgres] = this.programs;
    if (this.port === undefined) {
      if (user) chownSync(this.folder, user.uid, user.gid);
      await promisify(execFile)(
        initdb,
        ['-D', 'data', '-U', 'tickbook', '-A', 'trust', '-E', 'UTF8', '--no-sync'],
        options,
      );
      this.port = await reservePort();
    }
    await this.run(
      postgres,
      ['-D', 'data', '-h', '127.0.0.1', '-p', String(this.port), '-k', ''],
      'ready to accept connections',
      options,
    );
  }

  /** Resolves with the URL of a new, empty database. */
  async createDatabase() {
    const [server, name] = [`postgres://tickbook@127.0.0.1:${this.port}`, `test${++this.databases}`];
    const client = await connect(`${server}/postgres`);
    await client.query(`CREATE DATABASE ${name}`).finally(() => client.end());
    return `${server}/${name}`;
  }

  /** An immediate shutdown, so that the next start has to recover from the write-ahead log. */
  kill() {
    return this.end('SIGQUIT');
  }

  async dispose() {
    await this.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
