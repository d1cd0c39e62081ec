import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { play } from '../../venues/testing/recordings';
import { useTempFolders } from '../testing/temp-folder';
import { venuesConfig } from '../venues/testing/mocks';
import { isSubscribed, until, useMocks } from '../venues/testing/test-venue';
import { runCli } from './program';

const MAIN = join(import.meta.dirname, '../main.ts');

describe('tickbook record', () => {
  const mockOf = useMocks();
  const tempFolder = useTempFolders();
  const children = [];
  afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));

  async function prepare(id, name) {
    const mock = await mockOf(id);
    const folder = tempFolder();
    const [out, config] = [join(folder, name), join(folder, 'config.json')];
    writeFileSync(config, JSON.stringify({ venues: venuesConfig({ [id]: mock }) }));
    const argv = (...words) => ['record', ...words, '--out', out, '--config', config];
    const launch = (...words) => {
      const child = spawn(process.execPath, ['--import', 'tsx', MAIN, ...argv(...words)]);
      children.push(child);
      const run = { child, said: '', exit: once(child, 'close').then(([code]) => code) };
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (run.said += chunk));
      return run;
    };
    const refusal = async (...words) => {
      return [
        await runCli(['node', 'tickbook', ...argv(...words)]),
        console.error.calls.mostRecent().args[0],
      ];
    };
    /** The file's best bid, as far as it can be read just now. */
    const bestBid = (symbol) =>
      play(createReadStream(out)).then(
        ({ books }) => books[symbol].bids.best()?.[0],
        () => undefined,
      );
    return { mock, out, launch, refusal, bestBid };
  }

  for (const [id, market, name] of [
    ['kraken', 'kraken:BTC-USD', 'feed.jsonl'],
    ['coinbase', 'coinbase:btc-usd', 'feed.jsonl.gz'],
    ['binance', 'binance:BTCUSDT', 'feed.jsonl'],
  ]) {
    it(`records ${id} through a reconnect, and finishes the file at Ctrl-C`, async () => {
      const { mock, out, launch, bestBid } = await prepare(id, name);
      const { symbol } = mock.markets.get('BTC');
      const run = launch(market);
      await until(() => run.said.includes('Recording'));
      mock.cutConnections();
      await until(() => run.said.includes('live again') && isSubscribed(mock, 'BTC'));
      mock.change('BTC', { bids: '100.5:3' });
      await until(async () => (await bestBid(symbol)) === '100.5');
      run.child.kill('SIGINT');
      expect(await run.exit)
        .withContext(run.said)
        .toBe(0);
      const { failures, warnings, steps } = await play(createReadStream(out));
      expect({ failures, warnings }).toEqual({ failures: [], warnings: [] });
      expect(steps).toEqual(['snapshot', 'stale', 'snapshot', 'delta', 'ended']);
    });
  }

  it('stops by itself after --duration, with several markets in the file', async () => {
    const { out, launch } = await prepare('kraken', 'feed.jsonl.gz');
    const run = launch('kraken:BTC-USD', 'kraken:ETH-USD', '--duration', '0.5');
    expect(await run.exit)
      .withContext(run.said)
      .toBe(0);
    expect(await play(createReadStream(out))).toEqual(
      jasmine.objectContaining({ checks: 2, failures: [], warnings: [] }),
    );
  });

  it('records a Chinese symbol under its own name, and says why it cannot record another', async () => {
    spyOn(console, 'error');
    const { mock, launch, bestBid, refusal } = await prepare('binance', '币安人生.jsonl');
    for (const base of ['币安人生', 'A\u202eB']) mock.list(base);
    expect(await refusal('binance:AB-USDT')).toEqual([2, jasmine.stringContaining('is left out')]);
    expect(await refusal('binance:A\u202eB-USDT')).toEqual([
      2,
      jasmine.stringContaining('"A\\u{202E}B-USDT" has'),
    ]);
    launch('binance:币安人生-usdt');
    await until(async () => (await bestBid('币安人生USDT')) === '100');
  });

  it('leaves a compressed file readable after a crash', async () => {
    const { launch, bestBid } = await prepare('kraken', 'feed.jsonl.gz');
    const run = launch('kraken:BTC-USD');
    await until(async () => (await bestBid('BTC/USD')) === '100');
    run.child.kill('SIGKILL');
    await run.exit;
    expect(await bestBid('BTC/USD')).toBe('100');
  });

  it('explains a block, and leaves no file', async () => {
    const { mock, out, launch } = await prepare('binance', 'feed.jsonl');
    mock.socketFault = { status: 451 };
    const run = launch('binance:BTC-USDT');
    expect([await run.exit, run.said, existsSync(out)]).toEqual([
      1,
      jasmine.stringMatching(/HTTP 451/),
      false,
    ]);
  });

  it('refuses mixed venues, unknown markets and a file that exists', async () => {
    spyOn(console, 'error');
    const { out, refusal } = await prepare('kraken', 'feed.jsonl');
    const refused = (pattern) => [2, jasmine.stringMatching(pattern)];
    expect(await refusal('kraken:BTC-USD', 'coinbase:BTC-USD')).toEqual(refused(/holds one venue/));
    expect(await refusal('kraken:NO-PE')).toEqual(refused(/Kraken has no market "NO-PE"/));
    expect(await refusal('sim:BTC-USD')).toEqual(refused(/from the server that runs it/));
    expect(await refusal('coinbase:BTC-USD')).toEqual(refused(/disables coinbase/));
    writeFileSync(out, 'precious');
    expect(await refusal('kraken:BTC-USD')).toEqual(refused(/already exists/));
    expect(readFileSync(out, 'utf8')).toBe('precious');
  });
});
