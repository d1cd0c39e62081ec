import { TestBed } from '@angular/core/testing';
import { of } from 'rxjs';
import { API } from '../../backend/transport/api';
import { infoFor } from '../../testing/fake-backend';
import { startBackend } from '../../testing/in-page-backend';
import { columnsOf, eventually, render, rowsOf, textOf } from '../../testing/render';
import { Positions } from './positions';

describe('The Positions panel', () => {
  let backend;

  beforeEach(async () => (backend = await startBackend()));

  const show = () => render(Positions, {}, { width: 900 });
  const held = (panel) => rowsOf(panel.getAllByRole('table')[0]).map((cells) => cells.slice(0, 3));

  async function goLong() {
    await backend.trader().place('sell', '0.5', '100');
    await backend.user.place('buy', '0.5', '100');
  }

  it('says that there is no position, and has nothing to flatten', async () => {
    const panel = show();
    await panel.findByText('No positions');
    expect(panel.getByRole('button', { name: 'Flatten all' }).disabled).toBeTrue();
  });

  it('shows a position as it opens, and closes it', async () => {
    const panel = show();
    await goLong();
    await eventually(() => held(panel), [['sim:BTC-USD', '0.5000', '100.00']]);

    await backend.trader().place('buy', '0.5', '99');
    await panel.user.click(panel.getByRole('button', { name: 'Flatten' }));
    await eventually(() => backend.user.orders().then((orders) => orders.at(-1)), 'sell 0.5 at null: filled');
  });

  it('values a position at the mark after the fees of both ways, and shows the balance', async () => {
    await goLong();
    const panel = show();
    await backend.trader().place('buy', '1', '109');
    await backend.trader().place('sell', '1', '111');

    const balances = await panel.findByRole('table', { name: 'Balances' });
    const [positions] = panel.getAllByRole('table');
    await eventually(() => columnsOf(positions, ['Mark', 'Unrealised']), [['110', '+4.95']]);
    const [[equity, cash, , fees]] = rowsOf(balances);
    expect([equity, cash, fees]).toEqual(['1,000,004.98', '999,949.98', '0.03']);
  });

  it('reverses a position once for a double click', async () => {
    await goLong();
    await backend.trader().place('buy', '5', '99');
    await backend.trader().place('sell', '5', '101');
    const panel = show();
    const command = spyOn(TestBed.inject(API), 'command').and.callThrough();

    await panel.user.dblClick(await panel.findByRole('button', { name: 'Reverse' }));
    await eventually(() => held(panel), [['sim:BTC-USD', '-0.5000', '99.00']]);
    expect(command).toHaveBeenCalledTimes(1);
  });

  it('flattens every market at once', async () => {
    await goLong();
    const market = 'sim:ETH-USD';
    await backend.trader().place('buy', '2', '50', { market });
    await backend.user.place('sell', '2', '50', { market });
    await backend.trader().place('sell', '2', '51', { market });
    await backend.trader().place('buy', '0.5', '99');
    const panel = show();
    await panel.findByRole('link', { name: market });

    await panel.user.click(panel.getByRole('button', { name: 'Flatten all' }));
    const [positions] = panel.getAllByRole('table');
    await eventually(
      () => columnsOf(positions, ['Market', 'Size', 'Entry', 'Mark', 'Unrealised', 'Realised']),
      jasmine.arrayWithExactContents([
        ['sim:BTC-USD', '0', '–', '–', '–', '-0.55'],
        [market, '0', '–', '–', '–', '-2.1'],
      ]),
    );
    expect(panel.queryByRole('button', { name: 'Flatten' })).toBeNull();

    panel.element.style.width = '300px';
    const lastCells = () =>
      Array.from(positions.querySelectorAll('td:last-child'), (td) => td.innerText.trim());
    await eventually(lastCells, jasmine.arrayContaining(['All trades: -0.55']));
  });

  it('asks for a sign-in where the server has no guests', () => {
    spyOn(TestBed.inject(API), 'info').and.returnValue(of(infoFor(null, { auth: { guests: false } })));
    expect(textOf(show().element)).toContain('Sign in to see your account');
  });

  it('is marked out of date through an outage, and keeps what it knew', async () => {
    await goLong();
    const panel = show();
    await panel.findByRole('link', { name: 'sim:BTC-USD' });

    backend.goDown();
    await panel.findByText('Out of date');
    expect(held(panel).length).toBe(1);

    backend.comeBack();
    await eventually(() => panel.queryByText('Out of date'), null);
  });

  it('claims no empty account while the server cannot be reached', async () => {
    backend.goDown();
    const panel = show();
    expect(textOf(panel.element)).toContain('Loading');
    expect(panel.queryByText('No positions')).toBeNull();

    backend.comeBack();
    await panel.findByText('No positions');
  });
});
