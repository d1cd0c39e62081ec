import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { BOOK_HEADER, csv, row, START, TRADE_HEADER } from '../src/worker/replay/testing/invented-market';
import { clock, fileAt, ReplayBar } from './pages/replay-bar';
import { unpadded } from './pages/table';
import { capture, expect, test } from './support/fixtures';
import { textFaults } from './support/text-faults';

const MINUTE = 60_000;
const BOOK_ROWS = [
  row(0, 'true,bid,99.5,5'),
  row(0, 'true,ask,100.5,4'),
  row(10 * MINUTE, 'false,bid,99.5,7'),
];
const TARDIS = [
  { name: 'trades.csv', buffer: Buffer.from(csv(TRADE_HEADER, [row(2.5 * MINUTE, '1,buy,100.5,1')])) },
  { name: 'book.csv.gz', buffer: gzipSync(csv(BOOK_HEADER, BOOK_ROWS)) },
];
const FIRST_BOOK = { bids: [['99.5', '5']], asks: [['100.5', '4']] };

async function openPaused(desk, ...files) {
  const replay = new ReplayBar(desk.page);
  await replay.drop(...files);
  await replay.pause();
  return replay;
}

/** Binance's own frames, read without the product's decoder. */
function binanceFrames(file) {
  const lines = gunzipSync(file.buffer).toString().trim().split('\n');
  return lines
    .map((line) => JSON.parse(line))
    .filter(({ ws }) => ws)
    .map(({ t, ws }) => ({ time: Math.floor(t / 1000), ...JSON.parse(ws).data }));
}

/**
 * Finds a best bid that sellers wear down over a while: nothing trades below it, and nobody ahead cancels, until
 * more than its whole size has been sold. Sizes are in hundred-millionths.
 */
function findQueue(frames) {
  const units = (text) => Number(text.replace('.', ''));
  const shown = new Map();
  for (const [index, frame] of frames.entries()) {
    if (frame.e === 'depthUpdate') for (const [price, size] of frame.b) shown.set(price, size);
    if (frame.e !== 'trade' || !frame.m || frame.time < frames[0].time + MINUTE || !shown.has(frame.p))
      continue;
    // The order gets to the venue between two books, and joins the second, in a lull before this trade.
    const { p: price } = frame;
    const recent = frames.slice(index - 100, index);
    const joined = recent.findLast(({ e }) => e === 'depthUpdate');
    if (!joined || frame.T <= joined.E || joined.b.some(([level]) => level === price)) continue;
    const joinedAt = joined.time;
    if (frame.time === joinedAt || recent.some(({ e, time }) => e === 'trade' && time > joinedAt - 200))
      continue;
    const ahead = units(shown.get(price));
    let sold = 0;
    for (const later of frames.slice(index, index + 3000)) {
      const left = later.e === 'depthUpdate' && later.b.find(([level]) => level === price);
      if (left && units(left[1]) < ahead - sold) break;
      if (later.e !== 'trade') continue;
      if (later.m ? later.p < price : later.p <= price) break;
      if (later.p !== price) continue;
      sold += units(later.q);
      if (sold <= ahead) continue;
      if (later.time < joinedAt + 1000) break;
      return {
        price: Number(price),
        ahead: ahead / 1e8,
        placeAt: joinedAt - 100,
        joinedAt,
        fillAt: later.time,
      };
    }
  }
  throw new Error('The capture has no such queue.');
}

test('a bid on the dropped Binance file fills only after the volume ahead has traded', async ({ desk }) => {
  test.slow();
  const file = fileAt(capture('binance-btcusdt.jsonl.gz'));
  const { price, ahead, placeAt, joinedAt, fillAt } = findQueue(binanceFrames(file));
  // The chart's history is the last thing that the live desk asks for.
  await desk.page.waitForFunction(() =>
    performance.getEntriesByType('resource').some(({ name }) => name.includes('/candles?')),
  );
  const requests = [];
  desk.page.context().on('request', (request) => requests.push(request));
  const replay = await openPaused(desk, file);

  await replay.seek(placeAt);
  await desk.ticket.place('Buy', '0.0001', String(price));
  await expect.poll(() => desk.orders.rows(['Price', 'Filled'])).toEqual([[String(price), '0']]);
  await replay.seek(joinedAt);
  await expect(desk.orders.region).toContainText(String(ahead));

  await replay.seek(fillAt - 1);
  await expect(desk.orders.region).not.toContainText(String(ahead));
  expect(await desk.orders.rows(['Price', 'Filled'])).toEqual([[String(price), '0']]);
  await replay.seek(fillAt);
  await expect.poll(() => desk.positions()).toEqual([['replay:BTC-USDT', '0.0001', String(price)]]);

  // The page fetched its own scripts, and sent nothing.
  expect(requests.filter((request) => request.method() !== 'GET' || new URL(request.url()).search)).toEqual(
    [],
  );
  expect((await desk.api.get('/orders')).orders).toEqual([]);
});

test('seeking to a time shows the same book and tape as playing to it', async ({ desk }) => {
  test.slow();
  const file = fileAt(capture('binance-btcusdt.jsonl.gz'));
  const frames = binanceFrames(file);
  const replay = await openPaused(desk, file);
  const view = async () => ({ book: await desk.book.levels(10), tape: (await desk.tape()).slice(0, 10) });
  const playhead = async () => {
    const shown = await replay.time.inputValue();
    const day = shown > '12' ? frames[0].time : frames.at(-1).time;
    return Date.parse(`${new Date(day).toISOString().slice(0, 10)}T${shown}Z`);
  };

  await replay.speed.selectOption('25×');
  await replay.playFor(1.5 * MINUTE);
  const time = await playhead();
  expect(time).toBeGreaterThan(frames[0].time + 1.5 * MINUTE);
  // Painting is throttled. Every frame brings the last book forward, and 100 ms brings its table into step.
  await desk.workspace.choose('Paint interval', 'Every frame');
  await desk.page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );
  await desk.workspace.choose('Paint interval', '100 ms');
  const lastTrades = frames
    .filter((frame) => frame.e === 'trade' && frame.time <= time)
    .slice(-10)
    .map(({ m, q, p }) => [m ? 'Sell' : 'Buy', unpadded(q), unpadded(p)]);
  await expect.poll(async () => (await view()).tape).toEqual(lastTrades.reverse());
  const played = await view();
  expect([played.book.bids.length, played.tape.length]).toEqual([10, 10]);

  await replay.seek(frames[0].time + 5000);
  await expect.poll(view).not.toEqual(played);
  await replay.seek(time);
  await expect.poll(view).toEqual(played);
  await expect(desk.trades).not.toContainText('Gap');
});

test('picked files play, obey the keyboard, export their orders, and are asked for again after a reload', async ({
  desk,
}) => {
  const { page } = desk;
  const replay = new ReplayBar(page);
  await replay.pick(...TARDIS);
  await replay.pause();
  await expect.poll(() => desk.book.levels()).toEqual(FIRST_BOOK);
  await desk.ticket.place('Buy', '2');
  await expect.poll(() => desk.orders.rows(['Size'])).toEqual([['2']]);
  await replay.seek(START + 4 * MINUTE);

  // The Enter that opens the question must not answer it too.
  await replay.type(START + MINUTE);
  await expect(replay.question).toContainText(`Go back to ${clock(START + MINUTE)}?`);
  await replay.question.press('Escape');
  await replay.slider.press('Home');
  await expect(replay.question).toContainText(`Go back to ${clock(START)}?`);
  await replay.question.press('Escape');
  await expect(replay.question).toBeHidden();
  await expect(replay.slider).toHaveValue('200');

  await page.getByRole('tab', { name: 'History' }).click();
  const saved = page.waitForEvent('download');
  await desk.panel('History').getByRole('button', { name: 'Export CSV' }).click();
  expect(readFileSync(await (await saved).path(), 'utf8').split('\r\n')).toHaveLength(1 + 1 + 1);

  const asked = page.waitForEvent('dialog');
  const reloaded = page.reload();
  expect((await asked).type()).toBe('beforeunload');
  await (await asked).accept();
  await reloaded;
  await expect(page.getByText('Open the recording again')).toBeVisible();
  await replay.pick(...TARDIS);
  await expect.poll(() => desk.book.levels()).toEqual(FIRST_BOOK);
  await replay.region.getByRole('link', { name: 'Back to markets' }).click();
  await expect.poll(() => page.workers()).toEqual([]);
});

test.describe('in New York, on the night that the clocks go back', () => {
  test.use({ timezoneId: 'America/New_York' });

  test('a typed time stays in its hour, and Space plays without repeating a click', async ({ desk }) => {
    const { keyboard } = desk.page;
    const at = (time) => Date.parse(`2025-11-02T${time}`) - START;
    const rows = [
      row(at('01:00-04:00'), 'true,bid,99.5,5'),
      row(at('01:00-04:00'), 'true,ask,100.5,4'),
      row(at('01:10-05:00'), 'false,bid,99.5,6'),
      row(at('02:30-05:00'), 'false,bid,99.5,7'),
    ];
    const name = 'binance-futures_incremental_book_L2_2025-11-02_BTCUSDT.csv';
    const replay = await openPaused(desk, { name, buffer: Buffer.from(csv(BOOK_HEADER, rows)) });
    await expect(replay.region).toContainText('EDT');
    await expect(desk.book.status).toHaveText('Paused');
    await keyboard.press('.');
    await expect(replay.time).toHaveValue('01:10:00.000');
    await replay.time.fill('01:30');
    await replay.time.press('Enter');
    await expect(replay.slider).toHaveAttribute('aria-valuetext', '01:30:00.000 EST');
    await expect(replay.status).toHaveText('Paused');

    await desk.ticket.place('Buy', '1');
    await expect(desk.page.getByRole('log', { name: 'Notices' })).toContainText('Press Play (Space)');
    await desk.workspace.show('Heatmap');
    await keyboard.press('Space');
    await expect(desk.book.status).toHaveText('Replay');
    await expect.poll(() => desk.positions()).toEqual([['replay:BTC-USD', '1', '100.5']]);

    // A button that the keyboard has reached keeps Space.
    await replay.region.getByRole('button', { name: 'Pause' }).focus();
    await keyboard.press('Tab');
    await keyboard.press('Space');
    await expect(replay.time).toHaveValue('02:30:00.000');
    await expect(desk.page.getByText(/you are long 1 BTC/)).toBeVisible();

    // With a zone's name and a long file name, the bar is at its fullest.
    const barFaults = async () => (await textFaults(desk.page)).filter((fault) => fault.startsWith('Replay'));
    for (const width of [1920, 1366, 1280, 1024, 390]) {
      await desk.page.setViewportSize({ width, height: 800 });
      await expect.poll(barFaults).toEqual([]);
    }
  });
});

test('a Kraken capture that lost a frame replaces the open replay, and shows its failed check', async ({
  desk,
}) => {
  const lostFrame = fileAt(capture('kraken-btcusd-lost-frame.jsonl.gz'));
  const replay = await openPaused(desk, ...TARDIS);
  await replay.drop(lostFrame);
  await replay.region.getByText('1 failed check').click();
  await expect(replay.region.getByRole('list', { name: 'Findings' })).toContainText(
    /Line \d+, BTC\/USD: .*checksum/,
  );
  await replay.slider.press('End');
  await expect(desk.book.status).toHaveText('Stale');
  await expect.poll(() => desk.page.workers().length).toBe(1);
});
