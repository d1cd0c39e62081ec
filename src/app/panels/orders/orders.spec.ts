import { TestBed } from '@angular/core/testing';
import { localeOverride } from '../../shared/format/locale';
import { Trading } from '../../state/trading/trading';
import { LOCAL_MARKET, startBackend, VENUE_MARKET } from '../../testing/in-page-backend';
import { eventually, render, textOf } from '../../testing/render';
import { Orders } from './orders';
import { OrdersDriver } from './testing/orders-driver';

describe('The Orders panel', () => {
  let backend, panel, orders;

  beforeEach(async () => (backend = await startBackend()));

  function show() {
    panel = render(Orders, {}, { width: 900 });
    orders = new OrdersDriver(panel.element);
  }

  const button = (name) => panel.getByRole('button', { name });
  const submitBuy = (price, more = {}) =>
    TestBed.inject(Trading).submit({
      type: 'place',
      market: LOCAL_MARKET,
      side: 'buy',
      orderType: 'limit',
      size: '1',
      price,
      ...more,
    });

  it('claims no empty list before the account has loaded, and then says that each is empty', async () => {
    backend.goDown();
    show();
    expect(textOf(panel.getByRole('tabpanel'))).toBe('Loading your orders…');

    backend.comeBack();
    await panel.findByText('No open orders');
    expect(button('Cancel all').disabled).toBeTrue();
    orders.show('Closed');
    expect(textOf(panel.element)).toContain('No closed orders');
    orders.show('Fills');
    expect(textOf(panel.element)).toContain('No fills');
  });

  it('keeps the status of an open order clear of its buttons in a narrow panel', async () => {
    show();
    await backend.user.place('sell', '0.5', '100');
    await backend.trader().place('buy', '0.2', '101');
    const status = await panel.findByText('Partly filled');
    const words = document.createRange();
    words.selectNodeContents(status);
    for (const width of [540, 580, 620, 660]) {
      panel.element.style.width = `${width}px`;
      const buttons = status.nextElementSibling.getBoundingClientRect();
      expect(words.getBoundingClientRect().right).withContext(`${width}px`).toBeLessThanOrEqual(buttons.left);
    }
  });

  it('follows an order from working to filled, and lists its fills', async () => {
    show();
    await backend.user.place('sell', '0.5', '100');
    await eventually(() => orders.rows(), [['Sell', '0.5', '100', 'Working']]);
    await backend.trader().place('buy', '0.2', '101');
    await eventually(() => orders.rows(['Filled', 'Status']), [['0.2', 'Partly filled']]);
    await backend.trader().place('buy', '0.3', '101');
    await panel.findByText('No open orders');

    orders.show('Closed');
    expect(orders.rows()).toEqual([['Sell', '0.5', '100', 'Filled']]);
    orders.show('Fills');
    expect(orders.rows(['Size', 'Price', 'Role', 'Fill'])).toEqual([
      ['0.3', '100', 'Maker', 'Matched'],
      ['0.2', '100', 'Maker', 'Matched'],
    ]);
  });

  it('cancels orders one at a time, or all at once', async () => {
    for (const price of ['100', '101', '102']) await backend.user.place('buy', '1', price);
    show();
    await eventually(() => orders.rows().length, 3);

    await panel.user.click(orders.button('101', 'Cancel'));
    await eventually(() => orders.rows(['Price']), [['102'], ['100']]);
    await panel.user.click(button('Cancel all'));
    await panel.findByText('No open orders');
  });

  it("amends a stop's price from the keyboard", async () => {
    await backend.user.place('sell', '2', undefined, { orderType: 'stop', stopPrice: '98' });
    show();
    await eventually(() => orders.button('98', 'Amend').disabled, false);

    await panel.user.click(orders.button('98', 'Amend'));
    const field = await panel.findByRole('textbox', { name: 'New stop' });
    await panel.user.clear(field);
    await panel.user.type(field, '97{Enter}');
    await eventually(() => orders.rows(['Type', 'Price', 'Status']), [['Stop', '97', 'Waiting']]);
  });

  it('keeps its rows in place while the mouse is on their buttons', async () => {
    await backend.user.place('buy', '1', '98');
    await backend.user.place('buy', '1', '99');
    show();
    const rows = () => orders.rows(['Price', 'Status']).map((row) => row.join(' '));
    await eventually(rows, ['99 Working', '98 Working']);

    await panel.user.hover(orders.button('98', 'Cancel'));
    await backend.user.place('sell', '1', '105');
    await backend.trader('taker').place('sell', '1', '99');
    await eventually(rows, ['99 Filled', '98 Working', '105 Working']);
    await panel.user.hover(panel.getByText('Market'));
    await eventually(rows, ['105 Working', '98 Working']);
  });

  it('amends by the locale, and steps by arrow keys', async () => {
    localeOverride.set('de-DE');
    await backend.user.place('buy', '1.25', '98.5');
    show();
    await eventually(() => orders.button('98,50', 'Amend').disabled, false);

    await panel.user.click(orders.button('98,50', 'Amend'));
    expect((await panel.findByRole('textbox', { name: 'New size' })).value).toBe('1,25');
    await panel.user.type(panel.getByRole('textbox', { name: 'New price' }), '{ArrowUp}{Enter}');
    await eventually(() => orders.rows(['Price', 'Size']), [['98,51', jasmine.stringMatching(/^1,250*$/)]]);
  });

  it('shows the size ahead of a paper order, and labels a paper fill', async () => {
    const market = VENUE_MARKET;
    await backend.market(market);
    await backend.exchange.book(market, 1);
    backend.venue.snapshot([['99', '5']], [['101', '5']]);
    await backend.user.place('buy', '1', '99', { market });
    await backend.user.place('buy', '1', '101', { market });
    show();

    await eventually(() => orders.rows(['Market', 'Ahead']), [[market, '5']]);
    orders.show('Fills');
    await eventually(() => orders.rows(['Role', 'Fill']), [['Taker', 'Simulated']]);
  });

  it('keeps a refusal, with its reason, until it is dismissed', async () => {
    await backend.trader().place('sell', '1', '100');
    show();
    await panel.findByText('No open orders');

    submitBuy('100', { postOnly: true });
    await eventually(() => orders.queue(), [jasmine.stringMatching(/^Refused.*at 100.*post-only/i)]);
    await panel.user.click(button('Dismiss'));
    await eventually(() => orders.queue(), []);
  });

  it('is marked out of date through an outage, and lists the commands that wait', async () => {
    await backend.user.place('buy', '1', '100');
    show();
    await eventually(() => orders.rows(['Price']), [['100']]);

    backend.goDown();
    await panel.findByText('Out of date');
    expect(orders.rows(['Price'])).toEqual([['100']]);
    submitBuy('101');
    submitBuy('102');
    await eventually(
      () => orders.queue(),
      [jasmine.stringMatching(/^Queued.*at 102/), jasmine.stringMatching(/^Outcome unknown.*at 101/)],
    );
    await panel.user.click(button('Withdraw'));
    await eventually(() => orders.queue().length, 1);

    backend.comeBack();
    await eventually(() => [panel.queryByText('Out of date'), orders.queue()], [null, []]);
    await eventually(() => orders.rows(['Price']), [['101'], ['100']]);
  });
});
