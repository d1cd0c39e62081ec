import { BOOK_HEADER, csv, row, START, TRADE_HEADER } from '../src/worker/replay/testing/invented-market';
import { ReplayBar } from './pages/replay-bar';
import { expect, test } from './support/fixtures';

test("the tape merges a taker's prints, filters by size, marks large trades and sounds on request", async ({
  desk,
}) => {
  const { page, trades } = desk;
  const tones = await page.evaluateHandle(() => {
    const played = [];
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function (when) {
      played.push(this.frequency.value);
      start.call(this, when);
    };
    return played;
  });
  const book = [row(0, 'true,bid,99,5'), row(0, 'true,ask,100,4'), row(600_000, 'false,bid,99,6')];
  const prints = [
    row(300_000, '1,buy,100,0.1'),
    row(300_000, '2,buy,101,0.2'),
    row(301_000, '3,sell,99,0.25'),
    row(303_000, '4,sell,99,1'),
  ];
  const replay = new ReplayBar(page);
  await replay.drop(
    { name: 'book.csv', buffer: Buffer.from(csv(BOOK_HEADER, book)) },
    { name: 'trades.csv', buffer: Buffer.from(csv(TRADE_HEADER, prints)) },
  );
  await replay.pause();
  await replay.seek(START + 302_000);
  await trades.getByRole('button', { name: 'Tape options' }).click();
  const [sweep, sale] = [
    ['Buy', '0.3', '101'],
    ['Sell', '0.25', '99'],
  ];
  await expect.poll(() => desk.tape()).toEqual([sale, ['Buy', '0.2', '101'], ['Buy', '0.1', '100']]);

  await trades.getByLabel('Merge prints').check();
  await expect.poll(() => desk.tape()).toEqual([sale, sweep]);
  await expect(trades.getByRole('img', { name: '2 trades' })).toBeVisible();

  const large = trades.getByRole('row').filter({ has: page.getByRole('img', { name: 'Large' }) });
  await expect(large).toHaveCount(0);
  await trades.getByLabel('Large from').fill('0.3');
  await expect(large).toHaveText([/101/]);

  await trades.getByLabel('Hide below').fill('0,26');
  await expect.poll(() => desk.tape()).toEqual([sweep]);
  await trades.getByLabel('Hide below').fill('lots');
  await expect(trades.getByRole('alert')).toHaveText('Use digits and a decimal mark only.');
  await expect.poll(() => desk.tape()).toEqual([sale, sweep]);

  expect(await tones.jsonValue()).toEqual([]);
  await trades.getByLabel('Sound').selectOption('Sound: large');
  await replay.press('Step');
  await expect.poll(() => tones.jsonValue()).toEqual([440]);
});
