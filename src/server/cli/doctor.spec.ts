import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { useTempFolders } from '../testing/temp-folder';
import { useProxies } from '../venues/testing/mock-proxy';
import { venuesConfig } from '../venues/testing/mocks';
import { useMocks } from '../venues/testing/test-venue';
import { runCli } from './program';

describe('tickbook doctor', () => {
  const mockOf = useMocks();
  const startProxy = useProxies();
  const tempFolder = useTempFolders();

  beforeEach(() => {
    spyOn(console, 'log');
    spyOn(console, 'error');
  });
  afterEach(() => delete process.env['http_proxy']);

  async function doctor(mocks, ...words) {
    const config = join(tempFolder(), 'config.json');
    writeFileSync(config, JSON.stringify({ venues: venuesConfig(mocks) }));
    const code = await runCli([
      'node',
      'tickbook',
      'doctor',
      '--seconds',
      '0.01',
      '--config',
      config,
      ...words,
    ]);
    return { code, printed: console.log.calls.mostRecent().args[0] };
  }

  async function verdicts(mocks, ...words) {
    const { code, printed } = await doctor(mocks, '--json', ...words);
    const { ok, venues } = JSON.parse(printed);
    expect(ok).toBe(code === 0);
    return [code, ...venues.map(({ venue, verdict, cause }) => `${venue} ${cause ?? verdict}`)];
  }

  it('exits with 0 when every enabled venue is well', async () => {
    expect(await verdicts({ kraken: await mockOf('kraken'), coinbase: await mockOf('coinbase') })).toEqual([
      0,
      'kraken ok',
      'coinbase ok',
      'binance disabled',
      'binanceus disabled',
    ]);
  });

  it('exits with 1 on a failure, and prints what a bug report needs', async () => {
    const [binance, proxy] = [await mockOf('binance'), await startProxy()];
    binance.block(451);
    process.env['http_proxy'] = `http://me:secret@${proxy.host}`;
    const { code, printed } = await doctor({ binance }, 'Binance');
    expect(code).toBe(1);
    for (const part of [
      `Node ${process.versions.node}`,
      proxy.host,
      'FAILED (region_blocked)',
      'HTTP 451',
      'use binanceus',
    ]) {
      expect(printed).toContain(part);
    }
    expect(printed).not.toContain('secret');
  });

  it('follows the market that is named, and contacts no other venue', async () => {
    const mocks = { kraken: await mockOf('kraken'), coinbase: await mockOf('coinbase') };
    const { code, printed } = await doctor(mocks, 'coinbase:eth-usd');
    expect([code, mocks.kraken.requests]).toEqual([0, []]);
    expect(printed).toContain('coinbase:ETH-USD');
  });

  it('exits with 2 when what was asked for cannot be checked', async () => {
    const kraken = await mockOf('kraken');
    expect(await verdicts({ kraken }, 'kraken', '--offline')).toEqual([2, 'kraken offline']);
    expect(await verdicts({ kraken }, 'nasdaq', 'binance')).toEqual([
      2,
      'nasdaq unknown_venue',
      'binance disabled',
    ]);
    expect(kraken.requests).toEqual([]);
    expect(await verdicts({ kraken }, 'kraken:NO-PE')).toEqual([2, 'kraken unknown_market']);
    expect((await verdicts({}))[0]).toBe(2);
  });
});
