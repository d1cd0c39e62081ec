import { LadderPanel } from './pages/ladder-panel';
import { expect, LONG, test as base } from './support/fixtures';

const test = base.extend<{ ladder: LadderPanel }>({
  desk: async ({ server, newDesk }, use) => use(await newDesk(server)),
  ladder: async ({ desk, trader }, use) => use(await LadderPanel.overQuietBook(desk, trader)),
});

test('shows sizes, volume, the queue ahead, the entry and the profit at each price', async ({
  desk,
  ladder,
}) => {
  await expect(ladder.step).toHaveValue('1');
  await desk.api.place('buy', '0.5', '1001');
  await desk.api.place('buy', '0.25', '998');

  await expect(ladder.cell('1001', 'Ask')).toHaveText('0.5000');
  await expect(ladder.cell('1001', 'Vol')).toHaveText('0.500');
  await expect(ladder.cell('1001', 'Price')).toHaveAttribute('title', 'Entry price');
  await expect(ladder.order('998')).toHaveAccessibleName('Buy limit 0.25 at 998, 1 ahead');
  await expect(ladder.cell('1005', 'P&L')).toHaveText('+2.000');
  await expect(ladder.cell('997', 'P&L')).toHaveText('-2.000');
  await expect(ladder.region).toContainText('Long 0.5 at 1,001.00');

  await ladder.step.selectOption('5');
  await expect(ladder.cell('995', 'Bid')).toHaveText('2.2500');
  await expect(ladder.cell('1000', 'Vol')).toHaveText('0.500');
});

test('a click fills the ticket until armed, then trades once, and a right-click cancels', async ({
  desk,
  ladder,
}) => {
  await ladder.cell('996', 'Bid').click();
  await expect(desk.ticket.price).toHaveValue(/^996/);

  await ladder.armed.click();
  await ladder.cell('997', 'Bid').dblclick();
  await ladder.cell('1004', 'Ask').click();
  await ladder.cell('995', 'Ask').click({ modifiers: ['Shift'] });
  await ladder.cell('1006', 'Ask').click({ modifiers: ['Alt'] });
  await expect(desk.page.getByText('Alert set: BTC-USD at 1,006.').first()).toBeVisible();
  await expect(ladder.order('995')).toHaveAccessibleName('Sell stop 1 at 995');
  expect(await desk.api.orders()).toEqual([
    'buy 1 at 997: working',
    'sell 1 at 1004: working',
    'sell 1 at null: waiting',
  ]);

  await ladder.cell('997', 'Bid').click({ button: 'right' });
  await expect(ladder.order('997')).toHaveCount(0);
  expect((await desk.api.orders())[0]).toBe('buy 1 at 997: cancelled');
});

test('a drag commits on release, aborts on Escape, and rolls back with the reason', async ({
  desk,
  ladder,
  consoleWatch,
}) => {
  consoleWatch.allow(/status of 422/);
  const { mouse, keyboard } = desk.page;
  await desk.api.place('buy', '1', '997', { postOnly: true });

  await ladder.carry('997', '994');
  await expect(ladder.cell('994', 'Orders')).toHaveText('B 1');
  await keyboard.press('Escape');
  await mouse.up();
  await expect(ladder.cell('994', 'Orders')).toHaveText('');
  expect(await desk.api.orders()).toEqual(['buy 1 at 997: working']);

  await ladder.carry('997', '1002');
  await mouse.up();
  await expect(desk.orders.queue).toHaveText([/Refused.*post-only/i]);
  await expect(ladder.order('997')).toHaveAccessibleName(/at 997, 0 ahead/);
  await expect(ladder.order('1002')).toHaveCount(0);

  await ladder.carry('997', '995');
  await mouse.up();
  await expect.poll(() => desk.api.orders()).toEqual(['buy 1 at 995: working']);
});

test('holds still under the pointer through a jump, says where the market went, and scrolls', async ({
  desk,
  ladder,
  trader,
}) => {
  const { mouse } = desk.page;
  await ladder.armed.click();
  const before = await ladder.prices.allTextContents();
  await ladder.cell('996', 'Bid').hover();
  await mouse.down();
  await trader.post('/commands', { id: crypto.randomUUID(), type: 'cancelAll' });
  await trader.place('buy', '1', '1030');
  await trader.place('sell', '1', '1031');
  await expect(ladder.away).toContainText('Market is above, at 1,030.00');
  expect(await ladder.prices.allTextContents()).toEqual(before);
  await mouse.up();
  await expect.poll(() => desk.api.orders()).toEqual(['buy 1 at 996: working']);

  await mouse.move(0, 0);
  await expect(ladder.cell('1030', 'Bid')).toHaveText('1.0000');

  await ladder.grid.hover();
  await mouse.wheel(0, -100_000);
  await expect(ladder.cell('6030', 'Price')).toBeVisible();
  await mouse.wheel(0, 200_000);
  await expect(ladder.prices.last()).toHaveText('1');
  await ladder.away.click();
  await expect(ladder.cell('1031', 'Ask')).toHaveText('1.0000');
});

test('a finger scrolls without trading, taps to place, and taps an order to cancel it', async ({
  desk,
  ladder,
}) => {
  const session = await desk.page.context().newCDPSession(desk.page);
  const touch = async (...cells) => {
    const boxes = await Promise.all(cells.map((cell) => cell.boundingBox()));
    for (const [index, { x, y }] of boxes.entries()) {
      const type = index === 0 ? 'touchStart' : 'touchMove';
      await session.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x: x + 20, y: y + 9 }] });
    }
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
  await ladder.armed.click();
  await desk.api.place('sell', '2', '1004');
  const top = Number(await ladder.prices.first().textContent());

  await touch(ladder.cell('999', 'Bid'), ladder.cell('996', 'Bid'));
  await expect(ladder.prices.first()).toHaveText(String(top + 3));
  await touch(ladder.cell('997', 'Bid'));
  await touch(ladder.order('1004'));
  await expect.poll(() => desk.api.orders()).toEqual(['sell 2 at 1004: cancelled', 'buy 1 at 997: working']);
});

test('works by keyboard, and tells a screen reader of moves but not of ticks', async ({
  desk,
  ladder,
  trader,
}) => {
  const press = async (...keys: string[]) => {
    for (const key of keys) await desk.page.keyboard.press(key);
  };
  await ladder.armed.click();
  await ladder.recentre.focus();
  await press('Tab', 'ArrowDown', 'ArrowLeft');
  await expect.poll(() => ladder.spoken()).toBe('999, buy, 1 bid');
  await trader.place('buy', '2', '999');
  await expect(ladder.cell('999', 'Bid')).toHaveText('3.0000');
  expect(await ladder.spoken()).toBe('999, buy, 1 bid');

  await press('Enter', 'ArrowLeft');
  await expect(ladder.order('999')).toHaveAccessibleName(/3 ahead/);
  await press('Enter', 'ArrowDown', 'ArrowDown', 'Enter');
  await expect(ladder.order('997')).toHaveAccessibleName(/at 997, 0 ahead/);
  await press('Delete');
  await expect.poll(() => desk.api.orders()).toEqual(['buy 1 at 997: cancelled']);

  await press('PageUp', 'PageUp');
  await expect(ladder.away).toContainText('Market is below');
  await press('Home');
  await expect.poll(() => ladder.spoken()).toBe('1000, no orders');
});

test('says when its prices are stale, and places nothing from them', async ({
  desk,
  ladder,
  server,
  consoleWatch,
}) => {
  consoleWatch.allow(/ERR_|WebSocket/);
  await ladder.armed.click();
  await desk.finishLoading();
  await server.kill();
  await expect(ladder.region).toContainText('These prices are out of date.');
  await ladder.cell('997', 'Bid').click();
  await expect(desk.page.getByText('No order was sent').first()).toBeVisible();
  await expect(ladder.order('997')).toHaveCount(0);
});

base(
  '100 clicks in a fast market each go at the price that was under the pointer',
  LONG,
  async ({ serve, newDesk }) => {
    base.slow();
    const desk = await newDesk(await serve({ flags: { 'sim-rate': 2000 } }));
    await desk.page.setViewportSize({ width: 900, height: 600 });
    await desk.open();
    await desk.workspace.keepOnly('Ladder');
    const ladder = new LadderPanel(desk);
    await ladder.armed.click();
    // At one tick a row the market soon leaves the view, so a ladder that followed it would be caught.
    await ladder.step.selectOption('0.01');
    await ladder.grid.hover();
    const prices = await ladder.prices.allTextContents();
    const spots = await ladder.grid.evaluate((grid) =>
      [...grid.querySelectorAll('[role=rowheader]')].map((price) => {
        const { left, right, top, height } = price.getBoundingClientRect();
        return { buy: left - 15, sell: right + 15, y: top + height / 2 };
      }),
    );

    const clicked: string[] = [];
    for (let click = 0; click < 100; click++) {
      const slot = (click * 7) % spots.length;
      const side = click % 2 ? 'buy' : 'sell';
      // Commands go one at a time, so on a slow machine a backlog of them would pass its deadline.
      const answered = desk.page.waitForResponse(/\/commands$/);
      await desk.page.mouse.click(spots[slot][side], spots[slot].y);
      await answered;
      clicked.push(`${side} ${Number(prices[slot])}`);
    }

    expect(await ladder.prices.allTextContents()).toEqual(prices);
    const placed = async () => {
      const { orders } = await desk.api.get('/orders?limit=200');
      return orders.reverse().map(({ side, price }) => `${side} ${price}`);
    };
    expect(await placed()).toEqual(clicked);
  },
);
