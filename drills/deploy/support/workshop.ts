import { execFile } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../../../scripts/lib/run.js';
import { cleanEnvironment } from '../../../e2e/support/server';
import type { Drill } from '../../drill';

const SQLITE = join(ROOT, 'node_modules/better-sqlite3');

export const readPackage = (folder: string) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

export const SQLITE_VERSION = readPackage(SQLITE).version;

/** A temporary folder outside the checkout, in which npm reuses what the checkout's own install left. */
export class Workshop {
  readonly root = mkdtempSync(join(tmpdir(), 'tickbook-deploy-'));

  constructor() {
    chmodSync(this.root, 0o755);
  }

  folder(name: string) {
    mkdirSync(join(this.root, name), { recursive: true });
    return join(this.root, name);
  }

  /** Resolves with what it printed, and fails with that too. */
  run(cwd: string, [program, ...args]: string[], variables = {}) {
    const env = {
      ...cleanEnvironment(),
      npm_config_prefer_offline: 'true',
      npm_config_better_sqlite3_local_prebuilds: this.folder('prebuilds'),
      ...variables,
    };
    return promisify(execFile)(program, args, { cwd, env, maxBuffer: 1 << 26 });
  }

  /** Resolves with the path of the checkout's tarball. */
  async pack() {
    const folder = this.folder('packed');
    const { stdout } = await this.run(ROOT, ['npm', 'pack', '--silent', '--pack-destination', folder]);
    return join(folder, stdout.trim());
  }

  /** Compiling SQLite takes a minute, so its installer is handed the checkout's binary, as a prebuilt one. */
  async lendSqlite() {
    const { platform, arch, versions } = process;
    const name = `better-sqlite3-v${SQLITE_VERSION}-node-v${versions.modules}-${platform}-${arch}.tar.gz`;
    const archive = join(this.folder('prebuilds'), name);
    await this.run(SQLITE, ['tar', '-czf', archive, 'build/Release/better_sqlite3.node']);
  }
}

export function inWorkshop(scenario: (workshop: Workshop) => Promise<string>): Drill {
  return async () => {
    const workshop = new Workshop();
    const began = performance.now();
    try {
      await workshop.lendSqlite();
      const report = await scenario(workshop);
      return `${Math.round((performance.now() - began) / 1000)} s; ${report}`;
    } finally {
      rmSync(workshop.root, { recursive: true, force: true });
    }
  };
}
