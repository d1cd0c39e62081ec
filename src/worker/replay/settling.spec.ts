import { BOOK_HEADER, csv, row, START } from './testing/invented-market';
import { TestPage } from './testing/test-page';

const like = jasmine.objectContaining;
const market = 'replay:BTC-USD';
const END = START + 600_000;
const opening = [row(0, 'true,bid,99,5'), row(0, 'true,ask,101,5')];

describe('A position at the end of a recording', () => {
  async function holdToTheEnd(terms, ...lastCells) {
    const rows = [...opening, ...lastCells.map((cells) => row(END - START, cells))];
    const page = await new TestPage().load(csv(BOOK_HEADER, rows));
    await page.command({ type: 'place', market, orderType: 'market', size: '2', ...terms });
    await page.control({ op: 'skip', time: END });
    return page;
  }

  it('is settled by flatten at its last mark, with the taker’s fee, and its exits go', async () => {
    const bracket = { stopLoss: '90', takeProfit: '120' };
    const page = await holdToTheEnd({ side: 'buy', bracket }, 'false,bid,100,1');
    await expectAsync(page.command({ type: 'reverse', market })).toBeRejectedWithError(
      /has ended, so it takes no more orders/,
    );

    const reply = await page.command({ type: 'flatten' });
    expect(reply.unclosed).toBeUndefined();
    expect(reply.orders.at(-1)).toEqual(like({ status: 'filled', settled: true }));
    const fee = String((201 * Number(page.summary.markets[0].takerFeeBps)) / 10_000);
    expect((await page.call('fills', {})).fills[0]).toEqual(
      like({ side: 'sell', size: '2', price: '100.5', realised: '-1', fee, time: END }),
    );
    expect((await page.call('orders', { status: 'open' })).orders).toEqual([]);
    expect((await page.command({ type: 'flatten', market })).orders).toEqual([]);
  });

  it('is settled at the only side of a last book that has no middle', async () => {
    const page = await holdToTheEnd({ side: 'sell' }, 'false,ask,101,0');
    await page.command({ type: 'flatten', market });
    expect((await page.call('fills', {})).fills[0]).toEqual(like({ side: 'buy', size: '2', price: '99' }));
  });

  it('is not settled a moment before', async () => {
    const page = await new TestPage().load(csv(BOOK_HEADER, [...opening, row(600_000, 'false,bid,98,1')]));
    await page.command({ type: 'place', market, side: 'buy', orderType: 'market', size: '2' });
    await page.control({ op: 'skip', time: END - 1 });
    expect((await page.command({ type: 'flatten' })).orders).toEqual([like({ status: 'working' })]);
  });
});
