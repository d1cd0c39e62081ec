import { createReadStream, readFileSync } from 'node:fs';
import { bestLevelsAfterEach, play } from '../src/venues/testing/recordings';
import { CONNECTED } from './pages/desk';
import { capture, expect, test, TRANSPORTS } from './support/fixtures';

const market = 'replay:BTC-USD';

for (const transport of TRANSPORTS) {
  test.describe(`over ${transport}`, () => {
    test('a Kraken recording ends on the expected ten levels a side', async ({ serve, newDesk }) => {
      const { checks, markets } = JSON.parse(readFileSync(capture('kraken-btcusd.expected.json'), 'utf8'));
      const { bids, asks } = markets['BTC/USD'];
      const flags = { replay: capture('kraken-btcusd.jsonl.gz'), speed: 'max', transport };
      const desk = await newDesk(await serve({ flags }));
      await desk.open({ market });

      await expect(desk.connection).toHaveText(CONNECTED[transport]);
      await expect(desk.book.status).toHaveText('Ended');
      await expect.poll(() => desk.book.levels(10)).toEqual({ bids, asks });
      expect((await desk.api.get(`/markets/${market}/book`)).integrity).toMatchObject({ checks, resyncs: 0 });
    });

    test('a lost frame shows a stale book, and never a wrong live one', async ({ serve, newDesk }) => {
      const whole = await play(createReadStream(capture('kraken-btcusd.jsonl.gz')));
      const trueBooks = new Set(bestLevelsAfterEach(whole.events, 10).map((book) => JSON.stringify(book)));
      // At real speed the loss comes after twelve seconds, so the page sees the book before it too.
      const flags = { replay: capture('kraken-btcusd-lost-frame.jsonl.gz'), speed: 1, transport };
      const desk = await newDesk(await serve({ flags }));
      await desk.open({ market });
      const notes = await desk.book.record(10);

      await expect(desk.book.status).toHaveText('Stale', { timeout: 30_000 });
      await expect(desk.book.alarm).toContainText('checksum');
      const live = (await notes()).filter(({ status }) => status === 'Replay');
      expect(live.length).toBeGreaterThan(0);
      expect(live.filter(({ bids, asks }) => !trueBooks.has(JSON.stringify({ bids, asks })))).toEqual([]);

      await desk.page.reload();
      await expect(desk.book.status).toHaveText('Stale');
    });
  });
}
