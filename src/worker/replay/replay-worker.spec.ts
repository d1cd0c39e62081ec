import { randomUUID } from 'node:crypto';
import { Book } from '../../domain/book';
import { headerLine } from '../../venues/testing/recordings';
import { BOOK_HEADER, csv, inventMarkets, row, START } from './testing/invented-market';
import { TestPage } from './testing/test-page';

const market = 'replay:BTC-USD';
const BOOK = `book:${market}`;
const bid = { type: 'place', market, side: 'buy', orderType: 'limit', price: '99', size: '1' };
const opening = [row(0, 'true,bid,99,5'), row(0, 'true,ask,101,5')];
const quiet = csv(BOOK_HEADER, [...opening, row(700, 'false,bid,98,1'), row(600_000, 'false,bid,97,1')]);

describe('a replay worker', () => {
  it('reports its progress, and then the markets and the span of the recording', async () => {
    const { files, times } = inventMarkets(1, { moments: 4000 });
    const page = await new TestPage().load(...files);
    expect(page.progress.length).toBeGreaterThan(0);
    expect(page.progress).toEqual(page.progress.toSorted((a, b) => a - b));
    expect(page.summary.markets.map(({ id }) => id)).toEqual([market, 'replay:ETH-USD']);
    expect([page.summary.start, page.summary.end]).toEqual([START, times.at(-1)]);
  });

  it('names the line and the cause of a fault, and refuses a recording with nothing in it', async () => {
    const bad = await new TestPage().load(
      csv(BOOK_HEADER, [...opening, row(5, 'false,bid,oops,1'), ...opening]),
    );
    expect(bad.state.reason).toMatch(/^Line 4: .*oops/);
    const empty = await new TestPage().load(`${headerLine()}\n`);
    expect(empty.state).toEqual({ phase: 'failed', reason: 'The recording holds no book and no trades.' });
  });

  it('plays the part of a long file that fits its memory limit, and says where it stops', async () => {
    const { files, times } = inventMarkets(1);
    const page = await new TestPage({ segmentBytes: 2000, unpackedBytes: 0, totalBytes: 20_000 }).load(
      ...files,
    );
    const { end, warnings } = page.summary;
    expect(end).toBeLessThan(times[150]);
    expect(warnings[0]).toContain(
      `0.02 MB of decoded events, so this recording stops at ${new Date(end).toISOString()}`,
    );
    await page.control({ op: 'skip', time: Infinity });
    expect((await page.follow(BOOK))[0].status).toBe('ended');
  });

  it('moves at the chosen speed, steps to the next event, and stops at the end', async () => {
    const page = await new TestPage().load(quiet);
    await page.control({ op: 'speed', speed: 0.25 });
    await page.control({ op: 'play' });
    await page.clock.advance(1600);
    expect(page.time).toBe(START + 400);
    await page.control({ op: 'step' });
    await page.clock.advance(1600);
    expect(page.time).toBe(START + 700);
    await page.control({ op: 'speed', speed: 100 });
    await page.control({ op: 'play' });
    await page.clock.advance(7000);
    expect(page.state.playhead).toEqual({
      time: START + 600_000,
      speed: 100,
      playing: false,
      seeking: false,
    });
  });

  it('takes commands and sends heartbeats while paused, and lands an order only once time moves', async () => {
    const page = await new TestPage().load(quiet);
    await page.follow('account');
    await page.command(bid);
    await page.clock.advance(3000);
    const sizeAhead = async () => (await page.call('orders', {})).orders[0].sizeAhead;
    expect(await sizeAhead()).toBeUndefined();
    const beats = page.messages.filter(({ type }) => type === 'heartbeat');
    expect(beats.map(({ time }) => time)).toEqual([START, START, START, START]);

    // Its latency, and the silence that shows the book to be unchanged.
    await page.control({ op: 'skip', time: START + 50 + 250 });
    expect(await sizeAhead()).toBe('5');
  });

  it('starts a new account on going back, refuses commands for the old one, and marks the jump', async () => {
    const page = await new TestPage().load(quiet);
    await page.control({ op: 'step' });
    await page.follow(BOOK);
    await page.command(bid);
    const { session } = await page.call('info');
    await page.control({ op: 'rewind', time: START });
    await page.clock.advance(0);

    expect((await page.call('orders', {})).orders).toEqual([]);
    await expectAsync(
      page.call('command', session.accountId, { id: randomUUID(), ...bid }),
    ).toBeRejectedWithError(/replaced/);
    expect(page.frames(BOOK).map(({ jump, data }) => [jump, data.bids.length])).toEqual([
      [undefined, 2],
      [true, 1],
    ]);
  });

  it('crosses years of silence with an order working', async () => {
    const years = 10 * 365 * 86_400_000;
    const page = await new TestPage().load(csv(BOOK_HEADER, [...opening, row(years, 'false,bid,98,1')]));
    await page.command(bid);
    await page.control({ op: 'step' });
    expect(page.time).toBe(START + years);
  });

  it('posts nothing more to a frozen page, and then brings it up to date in merged frames', async () => {
    const changes = Array.from({ length: 6000 }, (_, index) =>
      row(index + 1, `false,bid,${50 + (index % 40)},${index + 1}`),
    );
    const page = await new TestPage().load(csv(BOOK_HEADER, [...opening, ...changes]));
    await page.follow(BOOK);
    page.frozen = true;
    await page.control({ op: 'speed', speed: 100 });
    const { deliveries } = page;
    page.post({ op: 'play' });
    await page.clock.advance(5000);
    expect(page.deliveries).toBe(deliveries);

    page.thaw();
    await page.clock.advance(0);
    const frames = page.frames(BOOK);
    expect(frames.length).toBeLessThan(changes.length / 3);
    const book = new Book();
    for (const { type, data } of frames) book[type === 'snapshot' ? 'load' : 'apply'](data);
    expect(page.time).toBe(START + 6000);
    expect(book.snapshot().bids).toEqual((await page.follow(BOOK))[0].bids);
  });
});
