import { BOOK_HEADER, csv, row, START, TRADE_HEADER } from '../src/worker/replay/testing/invented-market';
import { PlotPanel } from './pages/plot-panel';
import { ReplayBar } from './pages/replay-bar';
import { expect, test } from './support/fixtures';

const LAST_BAR = 0.93;

test('the footprint sums history and new trades exactly, marks them, and follows a seek', async ({
  desk,
}) => {
  const book = [row(0, 'true,bid,100,5'), row(0, 'true,ask,101,4'), row(600_000, 'false,bid,100,6')];
  const trades = [
    row(230_000, 'a,sell,100,7'),
    // More than a stream's snapshot holds, so most must be fetched.
    ...Array.from({ length: 300 }, (_, id) => row(301_000, `${id},buy,101,0.1`)),
    row(302_000, 'b,sell,100,0.2'),
    row(304_000, 'c,sell,100,0.1'),
  ];
  const replay = new ReplayBar(desk.page);
  await replay.drop(
    { name: 'book.csv', buffer: Buffer.from(csv(BOOK_HEADER, book)) },
    { name: 'trades.csv', buffer: Buffer.from(csv(TRADE_HEADER, trades)) },
  );
  await replay.pause();
  await replay.seek(START + 303_000);
  const footprint = new PlotPanel(await desk.workspace.show('Footprint'));

  const busiest = await footprint.reads(LAST_BAR, 101, {
    Time: '00:05:00',
    Sold: '0',
    Bought: '30',
    Marked: 'Busiest price, Buy imbalance',
    'Bar delta': '+29.8',
    'Cumulative delta': '+22.8',
  });
  expect(await footprint.pixels('--warning', busiest, 40)).toBeGreaterThan(100);

  await replay.press('Step');
  await footprint.reads(LAST_BAR, 100, { Sold: '0.3', 'Bar volume': '30.3', 'Cumulative delta': '+22.7' });

  await replay.seek(START + 240_000);
  await footprint.reads(LAST_BAR, 100, { Time: '00:03:45 (may lack trades)', 'Cumulative delta': '-7' });
  await footprint.region.getByRole('radio', { name: '1m' }).check();
  await footprint.reads(LAST_BAR, 100, { Time: '00:03:00 (may lack trades)', Sold: '7' });

  await replay.seek(START + 1000);
  await expect(footprint.region).toContainText('No trades yet');
});
