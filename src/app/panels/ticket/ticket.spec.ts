import { TestBed } from '@angular/core/testing';
import { PricePicks } from '../../state/actions/price-picks';
import { LOCAL_MARKET, startBackend, VENUE_MARKET } from '../../testing/in-page-backend';
import { eventually, render, textOf } from '../../testing/render';
import { TicketDriver } from './testing/ticket-driver';
import { Ticket } from './ticket';

describe('The Ticket panel', () => {
  let backend, panel, ticket;

  beforeEach(async () => (backend = await startBackend()));

  async function show(marketId = LOCAL_MARKET) {
    panel = render(Ticket, { market: await backend.market(marketId) });
    ticket = new TicketDriver(panel.element);
    await eventually(() => ticket.figures('Buying power'), ['1,000,000.00 USD']);
  }

  it('starts blank, and asks for what is missing instead of sending', async () => {
    await show();
    expect(ticket.figures('Cost', 'Fee', 'Average fill', 'Slippage')).toEqual(['–', '–', '–', '–']);
    expect([ticket.message(), ticket.outcome()]).toEqual([null, '']);

    ticket.fill({ Price: '100' });
    ticket.send();
    expect(ticket.note('Size')).toBe('Enter a size.');
    expect(document.activeElement).toBe(panel.getByRole('textbox', { name: 'Size' }));
    expect(ticket.outcome()).toBe('');
  });

  it('reads numbers as people write them, and sends what it echoed', async () => {
    await show();
    for (const [typed, understood] of [
      ['0,5', '0.5'],
      [' 1 250.5 ', '1,250.5'],
      ['1.250,75', '1,250.75'],
      ['1,250.50', '1,250.5'],
    ]) {
      ticket.fill({ Price: typed });
      expect(ticket.note('Price')).toBe(`Read as ${understood} USD`);
    }
    await panel.user.type(ticket.field('Size'), '0,5');
    await panel.user.click(await panel.findByRole('button', { name: 'Buy 0.5 BTC' }));
    await eventually(() => backend.user.orders(), ['buy 0.5 at 1250.5: working']);
    await eventually(() => ticket.outcome(), 'Last order: working.');
  });

  it('asks about an ambiguous number', async () => {
    await show();
    ticket.fill({ Size: '1', Price: '1,250' });
    expect(ticket.note('Price')).toContain('ambiguous');
    expect(ticket.submit.disabled).toBeTrue();

    ticket.press('1250');
    ticket.send();
    await eventually(() => backend.user.orders(), ['buy 1 at 1250: working']);
  });

  it('checks tick, lot and buying power as you type', async () => {
    await show();
    for (const [Size, Price, fault] of [
      ['1', '100.0001', 'multiple of the tick, 0.01'],
      ['0.00001', '100', 'multiple of the lot, 0.0001'],
      ['20', '60000', 'Not enough buying power'],
    ]) {
      ticket.fill({ Size, Price });
      await eventually(() => textOf(panel.element), jasmine.stringContaining(fault));
      expect(ticket.submit.disabled).withContext(fault).toBeTrue();
    }
    ticket.fill({ Size: '2' });
    expect(ticket.submit.disabled).toBeFalse();
  });

  it('takes a price picked in its own market, as the stop price first', async () => {
    await show();
    ticket.compose('Buy', 'stopLimit', {});
    const picks = TestBed.inject(PricePicks);
    picks.pick({ market: LOCAL_MARKET, price: '101' });
    picks.pick({ market: LOCAL_MARKET, price: '102' });
    picks.pick({ market: VENUE_MARKET, price: '7' });
    TestBed.tick();
    expect([ticket.field('Stop price').value, ticket.field('Price').value]).toEqual(['101', '102']);
  });

  it('carries no number and no outcome over to another market', async () => {
    await show();
    ticket.place('Sell', 'limit', { Price: '100', Size: '1' });
    await eventually(() => ticket.outcome(), 'Last order: working.');

    panel.setInputs({ market: await backend.market('sim:ETH-USD') });
    expect([ticket.field('Price').value, ticket.field('Size').value, ticket.outcome()]).toEqual(['', '', '']);
    expect(textOf(ticket.submit)).toBe('Buy ETH');
  });

  it("takes no paper order until the venue's book has loaded", async () => {
    await show(VENUE_MARKET);
    ticket.compose('Buy', 'market', { Size: '1' });
    expect(ticket.message()).toContain('No orders while the book has not loaded');
    expect(ticket.submit.disabled).toBeTrue();
    expect(textOf(panel.element)).toContain('Fills on paper: simulated against the live book.');

    await eventually(() => backend.venue.listeners.size, 1);
    backend.venue.snapshot([['99', '5']], [['101', '5']]);
    await eventually(() => ticket.figures('Cost'), ['101.00 USD']);
    ticket.send();
    await eventually(() => ticket.outcome(), 'Last order: filled.');
  });
});
