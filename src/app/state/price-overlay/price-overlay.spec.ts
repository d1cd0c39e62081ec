import { TestBed } from '@angular/core/testing';
import { fireEvent } from '@testing-library/dom';
import { startBackend } from '../../testing/in-page-backend';
import { eventually, render, textOf } from '../../testing/render';
import { PricePicks } from '../actions/price-picks';
import { QuickTrade } from '../actions/quick-trade';
import { Notices } from '../notices/notices';
import { Trading } from '../trading/trading';
import { offersAt } from './offers';
import { PriceOverlay } from './price-overlay';

describe('the orders on offer at a price', () => {
  const names = (price, touch) => offersAt(price, touch).map(({ side, orderType }) => `${side} ${orderType}`);

  it('are those that would wait there', () => {
    expect(['98', '99', '100', '101', '102'].map((price) => names(price, { bid: '99', ask: '101' }))).toEqual(
      [
        ['buy limit', 'sell stop'],
        ['buy limit'],
        ['buy limit', 'sell limit'],
        ['sell limit'],
        ['sell limit', 'buy stop'],
      ],
    );
  });

  it('are found in a one-sided or empty book too', () => {
    expect(names('98', { bid: '99' })).toEqual(['buy limit', 'sell stop']);
    expect(names('98', { last: '97' })).toEqual(['buy limit', 'sell limit', 'buy stop']);
    expect(names('98', {})).toEqual(['buy limit', 'sell limit']);
  });
});

describe('Trading at the cursor of a plot', () => {
  const scale = { top: 110, bottom: 90, width: 340, height: 400 };
  let backend, overlay;

  const orders = () => backend.user.orders();
  const commands = () => TestBed.inject(Trading).commands();
  const items = () => Array.from(overlay.element.querySelectorAll('[role=menuitem]'), textOf);
  const arm = () => TestBed.inject(QuickTrade).armed.set(true);
  const lastNotice = () => TestBed.inject(Notices).shown().at(-1)?.text;

  async function openMenu() {
    await overlay.user.click(overlay.getByLabelText('Trade at 98.00'));
    await eventually(items, ['Buy limit 2 BTC', 'Sell stop 2 BTC', 'Set an alert']);
  }

  beforeEach(async () => {
    backend = await startBackend();
    await backend.trader().place('buy', '1', '99');
    await backend.trader().place('sell', '1', '101');
    const market = await backend.market();
    TestBed.inject(QuickTrade).setSize(market, '2');
    overlay = render(PriceOverlay, { market, scale, quotes: [], pointed: { y: 240, price: '98' } });
    await eventually(() => overlay.fixture.componentInstance.book()?.status, 'live');
  });

  it('fills the ticket and waits for a second press, until One-click is on', async () => {
    const picks = [];
    TestBed.inject(PricePicks).picked.subscribe(({ price }) => picks.push(price));
    await openMenu();
    await overlay.user.dblClick(overlay.getByText('Buy limit'));
    const send = await overlay.findByText('Send order');
    fireEvent.click(send, { detail: 2 });
    expect([picks, commands()]).toEqual([['98'], []]);
    await overlay.user.keyboard('{Enter}');
    await eventually(orders, ['buy 2 at 98: working']);
  });

  it('sends one order for two quick presses, at the price that was pressed', async () => {
    arm();
    const button = overlay.getByLabelText('Trade at 98.00');
    fireEvent.pointerDown(button);
    overlay.setInputs({ pointed: { y: 240, price: '97' } });
    fireEvent.click(button, { detail: 1 });
    const buy = await overlay.findByText('Buy limit');
    buy.click();
    buy.click();
    expect(commands().length).toBe(1);
    await eventually(orders, ['buy 2 at 98: working']);
  });

  it('is called off by Escape, and by a press elsewhere', async () => {
    arm();
    for (const leave of [
      () => overlay.user.keyboard('{Escape}'),
      () => fireEvent.pointerDown(document.body),
    ]) {
      await openMenu();
      await leave();
      await eventually(items, []);
    }
    expect(commands()).toEqual([]);
  });

  it('sends nothing once the market has come to the price', async () => {
    arm();
    await openMenu();
    await backend.trader().send({ type: 'cancelAll' });
    await backend.trader().place('sell', '1', '97');
    await eventually(() => overlay.fixture.componentInstance.book().view.ask, '97');
    TestBed.tick();
    await overlay.user.click(overlay.getByText('Buy limit'));
    expect([lastNotice(), commands()]).toEqual([jasmine.stringContaining('has reached 98.00'), []]);
  });

  it('sends nothing from a stale book', async () => {
    arm();
    await openMenu();
    backend.goDown();
    await overlay.findByText('These prices are not live.');
    await overlay.user.click(overlay.getByText('Sell stop'));
    expect([lastNotice(), commands()]).toEqual([jasmine.stringContaining('No order was sent'), []]);
  });
});
