import { fireEvent, within } from '@testing-library/dom';
import { fillQuerySchema } from '../../../protocol/queries';
import { LOCAL_MARKET, startBackend } from '../../testing/in-page-backend';
import { eventually, textOf } from '../../testing/render';
import { quote, showTradingPanels, tradeAt } from './testing/trading-panels';

const containing = jasmine.stringContaining;

describe('From the ticket to the exchange and back,', () => {
  let backend;

  beforeEach(async () => (backend = await startBackend()));

  it('a trailing stop follows, a stop-limit triggers, and a pair goes together', async () => {
    await quote(backend);
    await tradeAt(backend, '100');
    const { ticket, orders, notices, user } = await showTradingPanels(backend);
    ticket.place('Sell', 'trailingStop', { Trail: '3', Size: '1' });
    ticket.place('Buy', 'stopLimit', { 'Stop price': '100.5', Price: '100.6' });
    ticket.place('Sell', 'oco', { 'Stop price': '96', Price: '104' });
    await eventually(() => orders.at('97', 'Type'), ['Trailing stop trails by 3']);
    await eventually(() => orders.at('104', 'Type'), [containing('one cancels other')]);
    await eventually(() => orders.at('96', 'Status'), ['Waiting']);

    await tradeAt(backend, '100.5');
    await eventually(notices, [
      `Stop triggered: buy 1 ${LOCAL_MARKET} on a stop at 100.5 with a limit of 100.6.`,
    ]);
    await user.click(orders.button('104', 'Cancel'));
    await eventually(
      () => orders.rows(['Price', 'Status']),
      [
        ['100.6', 'Working'],
        ['97.5', 'Waiting'],
      ],
    );
  });

  it('a saved bracket follows partial fills, reverse mirrors it and flatten clears it', async () => {
    await quote(backend);
    const firstVisit = await showTradingPanels(backend);
    firstVisit.ticket.press('Edit presets');
    await eventually(() => firstVisit.dialog('Presets'), jasmine.truthy());
    const presets = within(firstVisit.dialog('Presets'));
    const typed = { Name: 'Mine', 'Take profit': '3', 'Stop loss': '2', 'Preset sizes': '1 2' };
    for (const [name, value] of Object.entries(typed))
      fireEvent.input(presets.getByRole('textbox', { name }), { target: { value } });
    await firstVisit.user.click(presets.getByRole('button', { name: 'Save bracket' }));
    await firstVisit.user.click(presets.getByRole('button', { name: 'Save sizes' }));

    backend.reloadPage();
    const { ticket, orders, positions, positionButton, user } = await showTradingPanels(backend);
    ticket.fill({ Price: '100' });
    ticket.press('2');
    ticket.showMoreOptions();
    ticket.choose('Bracket', 'Mine');
    ticket.send();
    await eventually(() => orders.at('100', 'Type'), [containing('take profit 3 away, stop loss 2 away')]);
    await backend.trader().place('sell', '0.5', '100');
    await eventually(
      () => orders.rows(['Size', 'Price', 'Status']),
      [
        ['0.5', '103', 'Working'],
        ['0.5', '98', 'Waiting'],
        ['2', '100', 'Partly filled'],
      ],
    );

    await user.dblClick(positionButton('Reverse'));
    await eventually(positions, [[LOCAL_MARKET, '-0.5', '99']]);
    await eventually(
      () => orders.rows(['Side', 'Price', 'Status']),
      [
        ['Buy', '96', 'Working'],
        ['Buy', '101', 'Waiting'],
      ],
    );
    await user.click(positionButton('Flatten'));
    await eventually(() => textOf(orders.element), containing('No open orders'));
    await eventually(positions, [[LOCAL_MARKET, '0', '–']]);
    const { fills } = await backend.exchange.fills(backend.user.accountId, fillQuerySchema.parse({}));
    expect(fills.map(({ size }) => size)).toEqual(['0.5', '1', '0.5']);
  });

  it('an iceberg hides its size, a timed order expires, and reduce-only is cut to the position', async () => {
    const { ticket, orders, notices } = await showTradingPanels(backend);
    ticket.showMoreOptions();
    ticket.place('Buy', 'limit', { Price: '100', Size: '5', Iceberg: '1' });
    await eventually(
      () => backend.exchange.book(LOCAL_MARKET, 10),
      jasmine.objectContaining({ bids: [['100', '1']], asks: [] }),
    );

    ticket.compose('Sell', 'limit', { Price: '101', Iceberg: '' });
    ticket.check('Reduce only');
    expect(ticket.message()).toBe('There is no position that a sell would reduce.');
    await backend.trader().place('sell', '2', '100');
    await eventually(() => ticket.submit.disabled, false);
    ticket.choose('Time in force', 'GTT');
    ticket.fill({ Expiry: '15m' });
    ticket.send();
    await eventually(() => orders.at('101', 'Size', 'Status'), ['2', 'Working']);

    backend.clock.skip(15 * 60_000);
    await eventually(
      notices,
      jasmine.arrayContaining([containing(`Expired: sell 2 ${LOCAL_MARKET} at 101.`)]),
    );
    orders.show('Closed');
    expect(orders.at('101', 'Type', 'Status')).toEqual([containing('reduce only, till '), 'Expired']);
  });
});
