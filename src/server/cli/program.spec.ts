import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { useTempFolders } from '../testing/temp-folder';
import { useServers } from '../testing/test-server';
import { runCli } from './program';
import { serveCommand } from './serve';

const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');
const QUIET = ['--offline', '--sim-rate', '0', '--log-level', 'silent', '--port', '0'];

describe('the command line', () => {
  const tempFolder = useTempFolders();
  const start = useServers();

  async function tickbook(...args) {
    const printed = { out: '', err: '' };
    const spies = [
      spyOn(process.stdout, 'write').and.callFake((text) => Boolean((printed.out += text))),
      spyOn(process.stderr, 'write').and.callFake((text) => Boolean((printed.err += text))),
    ];
    // Ctrl-C must still end the test run.
    spyOn(process, 'on').and.returnValue(process);
    try {
      return { code: await runCli(['node', 'tickbook', ...args]), ...printed };
    } finally {
      for (const spy of spies) spy.and.callThrough();
    }
  }
  const serve = (...flags) => tickbook('serve', ...QUIET, '--data', tempFolder(), ...flags);

  it("prints the package's version alone", async () => {
    const { version } = JSON.parse(read('package.json'));
    expect(await tickbook('--version')).toEqual({ code: 0, out: `${version}\n`, err: '' });
  });

  it('lists its commands in --help', async () => {
    const { code, out, err } = await tickbook('--help');
    expect([code, err]).toEqual([0, '']);
    for (const command of ['serve', 'record', 'verify', 'user', 'backup', 'restore', 'audit'])
      expect(out).toMatch(new RegExp(`^  ${command} `, 'm'));
  });

  it("gives each of serve's flags with its variable, and the manual has them all", async () => {
    const { code, out } = await tickbook('serve', '--help');
    expect(code).toBe(0);
    for (const { long } of serveCommand().options) {
      expect(out).toContain(`TICKBOOK${long.slice(1).replaceAll('-', '_').toUpperCase()}`);
      expect(read('docs/operations.md')).withContext('the manual').toMatch(`\`${long}[ \`]`);
    }
  });

  for (const [args, message] of [
    [[], 'Usage: tickbook'],
    [['serv'], 'Did you mean serve?'],
    [['serve', '--prot', '1'], 'Did you mean --port?'],
    [['serve', '--port', '70000'], 'It must be a whole number from 0 to 65535.'],
    [['serve', '--base-path', '/my desk'], 'It must be a path such as /desk'],
  ]) {
    it(`exits 2 and helps with "tickbook ${args.join(' ')}"`, async () => {
      expect(await tickbook(...args)).toEqual({ code: 2, out: '', err: jasmine.stringContaining(message) });
    });
  }

  it('says that a port is taken, and what to do', async () => {
    const { port } = new URL((await start()).url);
    expect(await serve('--port', port)).toEqual({
      code: 1,
      out: '',
      err: `tickbook: Cannot listen on 127.0.0.1 port ${port}: the port is already in use. Choose another with --host or --port.\n`,
    });
  });

  it('names the file and the key that it does not know, in one line', async () => {
    const file = join(tempFolder(), 'desk.json');
    writeFileSync(file, '{"limits": {"openOrdres": 5}}');
    const { code, err } = await serve('--config', file);
    expect(code).toBe(1);
    expect(err).toMatch(/^tickbook: The config file .*desk\.json is not valid: .*limits.*openOrdres.*\n$/);
  });

  it('says that it may not write to the data folder', () => {
    if (process.platform === 'win32') pending('Windows has no such permissions.');
    const parent = tempFolder();
    const data = join(parent, 'data');
    chmodSync(parent, 0o755);
    mkdirSync(data, { mode: 0o555 });
    const program = ['--import', 'tsx', join(import.meta.dirname, 'testing/unprivileged.ts')];
    const { status, stderr } = spawnSync(process.execPath, [...program, 'serve', ...QUIET, '--data', data], {
      encoding: 'utf8',
      timeout: jasmine.DEFAULT_TIMEOUT_INTERVAL,
    });
    expect(stderr).toBe(`tickbook: Cannot use the data folder ${data}: permission is denied.\n`);
    expect(status).toBe(1);
  });
});
