import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { capturePath } from '../../testing/captures';
import { bookCsv, tradesCsv } from '../../venues/recording/tardis/testing/csv';
import { snapshotFrame, tradeFrame } from '../../venues/testing/kraken-frames';
import { recordingText } from '../../venues/testing/recordings';
import { useTempFolders } from '../testing/temp-folder';
import { runCli } from './program';
import { ReadProgress } from './read-progress';

const SNAPSHOT = snapshotFrame({ bids: '100.0:1.00000000', asks: '100.1:2.00000000' });

describe('tickbook verify', () => {
  const tempFolder = useTempFolders();
  let printed;

  beforeEach(() => {
    spyOn(console, 'log').and.callFake((text) => (printed.out += `${text}\n`));
    spyOn(console, 'error').and.callFake((text) => (printed.err += `${text}\n`));
  });

  async function verify(...args) {
    printed = { out: '', err: '' };
    return { code: await runCli(['node', 'tickbook', 'verify', ...args]), ...printed };
  }

  function saved(content) {
    const path = join(tempFolder(), 'file');
    writeFileSync(path, content);
    return path;
  }

  for (const name of ['kraken-btcusd', 'kraken-ethusd', 'coinbase-btc-eth', 'binance-btcusdt']) {
    it(`gives the expected result for ${name}`, async () => {
      const expected = JSON.parse(readFileSync(capturePath(`${name}.expected.json`), 'utf8'));
      const { code, out, err } = await verify(capturePath(`${name}.jsonl.gz`), '--json');
      expect(JSON.parse(out)).toEqual({ ...expected, failures: 0 });
      expect(code).toBe(0);
      expect(err).toMatch(name.startsWith('binance') ? /^Warning: Line \d+: .* is incomplete/ : /^$/);
    });
  }

  it('exits 1 for a lost frame, and names the line in both modes', async () => {
    const path = capturePath('kraken-btcusd-lost-frame.jsonl.gz');
    const [json, text] = [await verify(path, '--json'), await verify(path)];
    const { failures, failed } = JSON.parse(json.out);
    expect([json.code, text.code, failures]).toEqual([1, 1, 1]);
    expect(failed).toEqual([jasmine.objectContaining({ line: 138, check: 'checksum' })]);
    for (const { err } of [json, text]) expect(err).toContain('Line 138, BTC/USD');
    expect(text.out).toContain('the book ends stale');
  });

  it('leaves trades from before the recording out of the volumes', async () => {
    const frames = [
      SNAPSHOT,
      tradeFrame('snapshot', [{ id: 1 }]),
      tradeFrame('update', [{ id: 2, side: 'sell' }]),
    ];
    const { out } = await verify(saved(recordingText(frames)), '--json');
    expect(JSON.parse(out).markets['BTC/USD']).toEqual({
      bids: [['100', '1']],
      asks: [['100.1', '2']],
      buyVolume: '0',
      sellVolume: '1',
    });
  });

  it('takes a Tardis book with its trades, and says that they cannot be checked', async () => {
    const { code, out } = await verify(
      saved(tradesCsv(['2 1 buy 5 0.5'])),
      saved(bookCsv(['1 true bid 4 1'])),
    );
    expect(code).toBe(0);
    expect(out).toMatch(/no checksums or sequence numbers.*1 at 4.*bought 0\.5/s);
  });

  it('counts the repairs of a crossed book, and exits 0', async () => {
    const path = saved(bookCsv(['1 true ask 5 1', '1 true ask 6 1', '2 false bid 6 2']));
    const [json, text] = [await verify(path, '--json'), await verify(path)];
    expect(JSON.parse(json.out)).toEqual(
      jasmine.objectContaining({
        failures: 0,
        repairs: 1,
        repaired: [{ line: 4, symbol: 'BTCUSDT', removed: 'asks', levels: 2 }],
      }),
    );
    expect(text.out).toMatch(/Crossed books repaired: 1.*ends sound, after 1 repair/s);
    for (const { code, err } of [json, text])
      expect([code, err]).toEqual([
        0,
        jasmine.stringMatching(/^Warning: Line 4: .* 2 older levels were removed/),
      ]);
  });

  it('names each pair, and says which are a guess', async () => {
    const path = saved(bookCsv(['1 true bid 5 1 币安人生USDT', '1 true bid 5 1 GOLD']));
    const [json, text] = [await verify(path, '--json'), await verify(path)];
    expect(JSON.parse(json.out).guessed).toEqual([{ symbol: 'GOLD', base: 'GOLD', quote: 'USD' }]);
    expect(text.out).toMatch(/Pair +币安人生\/USDT\n.*Pair +GOLD\/USD, which is a guess/s);
    expect(json.err).toBe('Warning: The pair is a guess: GOLD is read as GOLD in USD.\n');
  });

  it('warns of a cut-off file, and exits 0', async () => {
    const { code, err } = await verify(saved(recordingText([SNAPSHOT, SNAPSHOT]).slice(0, -20)));
    expect([code, err]).toEqual([0, 'Warning: Line 3 is cut off, so the recording ends before it.\n']);
  });

  it('exits 2 with the cause and no result when a file cannot be read', async () => {
    const causes = {
      'it does not exist': [join(tempFolder(), 'none')],
      'none: it does not exist': [saved(bookCsv([])), join(tempFolder(), 'none')],
      'it is a folder': [tempFolder()],
      'Line 3: the line is not JSON': [saved(`${recordingText([SNAPSHOT])}{\n`)],
    };
    for (const [cause, paths] of Object.entries(causes)) {
      expect(await verify(...paths, '--json')).toEqual({
        code: 2,
        out: '',
        err: jasmine.stringContaining(cause),
      });
    }
  });

  it('shows progress only once a file has taken a while', () => {
    const written = [];
    let now = 0;
    const progress = new ReadProgress(4e6, { write: (text) => written.push(text) }, () => now);
    for (now of [100, 2000, 2100, 4000]) progress.advance(1e6);
    expect(written).toEqual(['Read 2.0 MB (50%)\n', 'Read 4.0 MB (100%)\n']);
  });
});
