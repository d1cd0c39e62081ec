import { startBackend } from '../../testing/in-page-backend';
import { eventually, render, rowsOf, textOf } from '../../testing/render';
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
    await eventually(() => held(panel), [['sim:BTC-USD', '0.5000', '100.0000']]);

    await backend.trader().place('buy', '0.5', '99');
    await panel.user.click(panel.getByRole('button', { name: 'Flatten' }));
    await eventually(() => backend.user.orders().then((orders) => orders.at(-1)), 'sell 0.5 at null: filled');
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
