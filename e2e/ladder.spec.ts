import { LadderPanel } from './pages/ladder-panel';
import { expect, LONG, test as base } from './support/fixtures';

const numberOf = (text) => Number(text.replaceAll(',', ''));

const test = base.extend<{ ladder: LadderPanel }>({
  desk: async ({ server, newDesk }, use) => use(await newDesk(server)),
  ladder: async ({ desk, trader }, use) => use(await LadderPanel.overQuietBook(desk, trader)),
});

test('a real mouse fills the ticket, drags an order, is told of a refusal, and cancels', async ({
  desk,
  ladder,
  consoleWatch,
}) => {
  consoleWatch.allow(/status of 422/);
  const { mouse } = desk.page;
  await ladder.cell('996', 'Bid').click();
  await expect(desk.ticket.price).toHaveValue(/^996/);

  await desk.api.place('buy', '1', '997', { postOnly: true });
  await ladder.carry('997', '1002');
  await mouse.up();
  await expect(desk.orders.queue).toHaveText([/Refused.*post-only/i]);

  await ladder.carry('997', '995');
  await mouse.up();
  await expect.poll(() => desk.api.orders()).toEqual(['buy 1 at 995: working']);

  await ladder.cell('995', 'Bid').click({ button: 'right' });
  await expect.poll(() => desk.api.orders()).toEqual(['buy 1 at 995: cancelled']);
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
  const top = numberOf(await ladder.prices.first().textContent());

  await touch(ladder.cell('999', 'Bid'), ladder.cell('996', 'Bid'));
  await expect(ladder.prices.first()).toHaveText((top + 3).toLocaleString('en-US'));
  await touch(ladder.cell('997', 'Bid'));
  await touch(ladder.order('1004'));
  await expect.poll(() => desk.api.orders()).toEqual(['sell 2 at 1004: cancelled', 'buy 1 at 997: working']);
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
      clicked.push(`${side} ${numberOf(prices[slot])}`);
    }

    expect(await ladder.prices.allTextContents()).toEqual(prices);
    const placed = async () => {
      const { orders } = await desk.api.get('/orders?limit=200');
      return orders.reverse().map(({ side, price }) => `${side} ${price}`);
    };
    expect(await placed()).toEqual(clicked);
  },
);
