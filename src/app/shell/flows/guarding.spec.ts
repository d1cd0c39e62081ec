import { LOCAL_MARKET, startBackend } from '../../testing/in-page-backend';
import { eventually } from '../../testing/render';
import { showTradingPanels } from './testing/trading-panels';

const COLUMNS = ['Size', 'Filled', 'Price', 'Status'];

describe('A position with a bracket', () => {
  let backend, desk;

  beforeEach(async () => {
    backend = await startBackend();
    desk = await showTradingPanels(backend);
    await backend.trader().place('sell', '10', '100');
    await backend.user.place('buy', '10', '100', { bracket: { takeProfit: '110', stopLoss: '95' } });
  });

  const told = (text) => eventually(() => desk.notices().join(' '), jasmine.stringContaining(text));

  it('says so when its stop meets a thin book, and closes the rest when it can', async () => {
    await backend.trader().place('buy', '3', '95');
    await backend.trader('third').place('sell', '1', '95');
    await told('8 has not traded yet');
    await eventually(() => desk.orders.rows(COLUMNS), [['10', '2', '95', 'Triggered']]);
    expect(desk.orders.button('95', 'Amend').disabled).toBeTrue();

    await backend.trader().place('buy', '20', '94');
    await eventually(desk.positions, [[LOCAL_MARKET, '0', '–']]);
  });

  it('has its take-profit held back for as long as a nearer order would close it', async () => {
    const nearer = await backend.user.place('sell', '10', '105');
    await eventually(() => desk.orders.at('110', 'Status'), ['Held back']);

    await backend.user.send({ type: 'cancel', orderId: nearer.id });
    await eventually(() => desk.orders.at('110', 'Status'), ['Working']);
  });

  it('keeps exits for what a flatten into a thin book leaves open', async () => {
    await backend.trader().place('buy', '4', '99');
    await eventually(desk.positions, [[LOCAL_MARKET, '10', '100']]);

    await desk.user.click(desk.positionButton('Flatten all'));
    await told(`Still open: 6 ${LOCAL_MARKET}`);
    await eventually(
      () => desk.orders.rows(COLUMNS),
      [
        ['6', '0', '110', 'Working'],
        ['6', '0', '95', 'Waiting'],
      ],
    );
  });
});
