import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { bookCsv, tradesCsv } from '../src/venues/recording/tardis/testing/csv';
import { levels, snapshotFrame, updateFrame } from '../src/venues/testing/kraken-frames';
import { headerLine, recordingText } from '../src/venues/testing/recordings';
import { capture, expect, test } from './support/fixtures';

const CLI = resolve(import.meta.dirname, '../bin/tickbook.js');
const AN_HOUR_IN = 1_800_003_600_000_000;

function saved(name: string, content: string) {
  const path = test.info().outputPath(name);
  writeFileSync(path, content);
  return path;
}

test("the book's header says what was checked and how recently, and counts resyncs", async ({
  serve,
  newDesk,
}) => {
  const book = { bids: '100.0:1.00000000', asks: '100.1:2.00000000' };
  // The last frame is an hour away, so the book stays live and quiet.
  const frames = [snapshotFrame(book), snapshotFrame(book, { checksum: 1 }), snapshotFrame(book)];
  const replay = saved(
    'resync.jsonl',
    recordingText([...frames, { t: AN_HOUR_IN, ws: snapshotFrame(book) }]),
  );
  const desk = await newDesk(await serve({ flags: { replay } }));
  await desk.open({ market: 'replay:BTC-USD' });

  await expect(desk.book.checks).toContainText(/Checksum verified \d+ s ago/);
  await expect(desk.book.checks).toContainText('1 resync');
  await expect(desk.panel('Order ticket')).toContainText('Fills on paper');
});

test('a stale book takes no order, and the ticket says why', async ({ serve, newDesk }) => {
  const book = { bids: '100.0:1.00000000', asks: '100.1:2.00000000' };
  const replay = saved(
    'wrong.jsonl',
    recordingText([snapshotFrame(book), snapshotFrame(book, { checksum: 1 })]),
  );
  const desk = await newDesk(await serve({ flags: { replay, speed: 'max' } }));
  await desk.open({ market: 'replay:BTC-USD' });

  const ticket = desk.panel('Order ticket');
  await expect(ticket).toContainText(/No orders while the book is stale.*checksum/);
  await expect(ticket.getByRole('button', { name: /^Buy/ })).toBeDisabled();
});

test('a book that has left its snapshot behind says that it is incomplete', async ({ serve, newDesk }) => {
  const desk = await newDesk(
    await serve({ flags: { replay: capture('binance-btcusdt.jsonl.gz'), speed: 'max' } }),
  );
  await desk.open({ market: 'replay:BTC-USDT' });
  await expect(desk.book.checks).toContainText('Sequence verified to the end', { timeout: 30_000 });
  await expect(desk.book.checks).toContainText('Incomplete');
});

test('the server replays Tardis files, and does not call them verified', async ({ serve, newDesk }) => {
  const flags = {
    replay: saved('book.csv', bookCsv(['1 true bid 100.5 1', '1 true ask 101 2'])),
    'replay-trades': saved('trades.csv', tradesCsv(['2 1 buy 101 0.5'])),
  };
  const desk = await newDesk(await serve({ flags }));
  await desk.open({ market: 'replay:BTC-USDT' });
  await expect.poll(() => desk.book.levels()).toEqual({ bids: [['100.5', '1']], asks: [['101', '2']] });
  await expect.poll(() => desk.tape()).toEqual([['Buy', '0.5', '101']]);
  await expect(desk.book.checks).toContainText('Unverified');
});

test('huge sizes, nine-decimal prices and levels off the tick or lot reach the screen exactly', async ({
  serve,
  newDesk,
}) => {
  const instruments = [{ symbol: 'PEPE/USD', tickSize: '0.000000005', lotSize: '0.00005' }];
  const symbol = 'PEPE/USD';
  const asks = '0.000012345:9007199254740993.00005 0.000012351:0.00001';
  const before = { bids: '0.000012335:1.00005', asks };
  const change = { bids: '0.000012337:123456789012345678.12347' };
  const after = { bids: `${change.bids} ${before.bids}`, asks };
  const frames = [snapshotFrame(before, { symbol }), updateFrame(change, after, symbol)];
  const replay = saved('exact.jsonl', recordingText(frames, headerLine({ instruments })));
  const desk = await newDesk(await serve({ flags: { replay } }));
  await desk.open({ market: 'replay:PEPE-USD' });

  await expect(desk.book.status).toHaveText('Ended');
  await expect.poll(() => desk.book.levels()).toEqual({ bids: levels(after.bids), asks: levels(asks) });
  expect((await desk.book.levels(2, ['Cumulative'])).bids[1]).toEqual(['123456789012345679.12352']);
});

test('the market on screen can be recorded, downloaded and verified', async ({ desk, trader }) => {
  await trader.place('buy', '1.5', '100');
  await trader.place('sell', '2', '101');
  await desk.page.getByRole('button', { name: 'Record', exact: true }).click();
  const stop = desk.page.getByRole('button', { name: /^Stop/ });
  await expect(stop).toHaveText(/0:0[1-9] · [1-9]\d* kB/);

  const downloading = desk.page.waitForEvent('download');
  await stop.click();
  const download = await downloading;
  expect(download.suggestedFilename()).toMatch(/^sim-BTC-USD-.+\.jsonl$/);
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [
    CLI,
    'verify',
    await download.path(),
    '--json',
  ]);
  expect(stderr).toBe('');
  expect(Object.values(JSON.parse(stdout).markets)).toMatchObject([
    { bids: [['100', '1.5']], asks: [['101', '2']] },
  ]);
});
