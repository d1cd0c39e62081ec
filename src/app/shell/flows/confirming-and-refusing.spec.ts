import { within } from '@testing-library/dom';
import { LOCAL_MARKET, startBackend } from '../../testing/in-page-backend';
import { eventually, textOf } from '../../testing/render';
import { quote, showTradingPanels, tradeAt } from './testing/trading-panels';

const LIVE_REGIONS = '[aria-live=polite], [role=alert], [role=status]:not([aria-live=off])';

describe('An order from the ticket', () => {
  let backend, desk;

  beforeEach(async () => {
    backend = await startBackend();
    await quote(backend);
    await backend.trader().place('sell', '1', '100.5');
    await tradeAt(backend, '100');
    desk = await showTradingPanels(backend);
    await eventually(() => desk.ticker()?.ask, '100.5');
  });

  const dialog = () => desk.dialog('Send this order?');
  const question = () => dialog() && textOf(dialog());

  it('is confirmed first if it is large or far, and its fills are told as one', async () => {
    const { ticket, notices, user } = desk;
    ticket.compose('Buy', 'limit', { Price: '99', Size: '3000' });
    await user.type(ticket.field('Size'), '{Enter}');
    await eventually(question, jasmine.stringContaining('29.7% of your equity'));
    await user.keyboard('{Enter}');
    await eventually(question, null);

    ticket.place('Buy', 'limit', { Price: '1010', Size: '2' });
    await eventually(question, jasmine.stringContaining(`Buy 2 ${LOCAL_MARKET} at 1,010`));
    await user.click(within(dialog()).getByRole('button', { name: 'Send order' }));
    await eventually(notices, [`Bought 2 ${LOCAL_MARKET} at an average of 100.75.`]);
    expect(await backend.user.orders()).toEqual(['buy 2 at 1010: filled']);
  });

  it('is refused in a notice, which a screen reader says once', async () => {
    desk.ticket.place('Buy', 'stop', { 'Stop price': '98', Size: '2' });
    await eventually(desk.notices, [
      jasmine.stringMatching(/^Refused: Buy 2 .* A buy stop must be above the market/),
    ]);

    const spoken = Array.from(document.querySelectorAll(LIVE_REGIONS), textOf);
    expect(spoken.filter((text) => text.includes('must be above the market, which')).length).toBe(1);
  });

  it('says why it was refused, and does not stop the next', async () => {
    const { ticket, orders } = desk;
    ticket.check('Post only');
    ticket.place('Buy', 'limit', { Price: '100.5', Size: '1' });
    ticket.place('Buy', 'limit', { Price: '99', Size: '1' });

    await eventually(() => orders.rows(), [['Buy', '1', '99', 'Working']]);
    await eventually(() => orders.queue(), [jasmine.stringMatching(/Refused.*at 100\.5.*post-only/i)]);
  });
});
