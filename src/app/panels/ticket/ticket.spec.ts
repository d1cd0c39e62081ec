import { TestBed } from '@angular/core/testing';
import { localeOverride } from '../../shared/format/locale';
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

  it('carries its side and type over to another market, but no number and no outcome', async () => {
    await show();
    ticket.place('Sell', 'limit', { Price: '100', Size: '1' });
    await eventually(() => ticket.outcome(), 'Last order: working.');

    panel.setInputs({ market: await backend.market('sim:ETH-USD') });
    expect([ticket.field('Price').value, ticket.field('Size').value, ticket.outcome()]).toEqual(['', '', '']);
    expect(textOf(ticket.submit)).toBe('Sell ETH');

    ticket.check('Market');
    panel.setInputs({ market: await backend.market(LOCAL_MARKET) });
    expect(ticket.field('Market').checked).toBeTrue();
  });

  describe('after a bracketed entry', () => {
    beforeEach(async () => {
      await backend.trader().place('sell', '5', '100');
      await backend.trader().place('buy', '5', '99.9');
      await show();
      ticket.compose('Buy', 'market', { Size: '1', 'Take profit': '400', 'Stop loss': '200' });
      await eventually(() => ticket.figures('Loss after fees'), ['-2.10 USD']);
      ticket.send();
      await eventually(async () => (await backend.user.orders()).length, 3);
      await panel.findByText('Loss, this order');
    });

    it('reports the entry and not its exits, and says that the figures are for one more order alone', async () => {
      await eventually(() => ticket.outcome(), 'Last order: filled.');
      expect(ticket.figures('Gain, this order', 'Loss, this order')).toEqual(['+3.93 USD', '-2.10 USD']);
    });

    it('closes the position without the bracket, and says so', async () => {
      ticket.check('Sell');
      expect(ticket.message()).toBe('It only closes, so the bracket is left off.');
      expect(ticket.note('Stop loss')).toBe('Left off this order');
      ticket.send();
      await eventually(
        () => backend.user.orders(),
        jasmine.arrayContaining([jasmine.stringMatching(/^sell 1 .*filled/)]),
      );
    });
  });

  it('keeps slippage beside the button, and marks it when it is large', async () => {
    await backend.trader().place('sell', '1', '100');
    await backend.trader().place('sell', '1', '101');
    await show();
    const marked = () => Array.from(panel.element.querySelectorAll('.foot dd.warning'), (dd) => textOf(dd));
    ticket.compose('Buy', 'market', { Size: '2' });
    await eventually(marked, ['50.00 bps']);
    ticket.fill({ Size: '1' });
    expect(marked()).toEqual([]);
  });

  it('keeps the units on another market, but no amount and no bracket', async () => {
    await show();
    ticket.choose('Amount given in', 'quote');
    ticket.choose('Bracket', 'Wide');
    ticket.fill({ Size: '500' });

    panel.setInputs({ market: await backend.market('sim:ETH-USD') });
    const values = ['Size', 'Take profit', 'Stop loss', 'Bracket', 'Amount given in', 'Loss given in'];
    expect(values.map((label) => ticket.field(label).value)).toEqual(['', '', '', '', 'quote', 'percent']);
  });

  it('steps price and size by arrow keys, from the book and the first preset', async () => {
    await backend.trader().place('buy', '1', '99');
    await show();
    await eventually(() => ticket.presets()[0], '10');
    await panel.user.click(ticket.field('Price'));
    await panel.user.keyboard('{ArrowUp}{ArrowUp}{Shift>}{ArrowDown}{/Shift}');
    await panel.user.click(ticket.field('Size'));
    await panel.user.keyboard('{ArrowDown}{ArrowDown}{Enter}');
    await eventually(() => backend.user.orders(), ['buy 9.9999 at 98.91: working']);
  });

  it('sizes from the loss at the stop, and previews both exits after fees', async () => {
    await show();
    ticket.choose('Amount given in', 'risk');
    ticket.fill({ Price: '100', Size: '50' });
    ticket.send();
    expect(ticket.note('Size')).toBe('The size follows from the stop-loss below');
    expect(document.activeElement).toBe(ticket.field('Stop loss'));

    ticket.choose('Loss given in', 'price');
    ticket.choose('Profit given in', 'percent');
    ticket.fill({ 'Stop loss': '98', 'Take profit': '4' });
    expect(ticket.note('Size')).toBe('Comes to 24.1662 BTC');
    expect(ticket.figures('Gain after fees', 'Loss after fees', 'Reward : risk')).toEqual([
      '+95.68 USD',
      '-50.00 USD',
      '1.91 : 1',
    ]);
    ticket.send();
    await eventually(() => backend.user.orders(), ['buy 24.1662 at 100: working']);
  });

  it('leaves an exit where it is when its unit changes, and never rereads a size in another unit', async () => {
    await show();
    ticket.fill({ Price: '100', Size: '2', 'Stop loss': '150' });
    for (const [unit, text] of [
      ['price', '98.5'],
      ['money', '3.14'],
      ['percent', '1.5'],
    ]) {
      ticket.choose('Loss given in', unit);
      expect([ticket.field('Stop loss').value, ticket.note('Stop loss')]).toEqual([
        text,
        'At 98.50: -3.14 USD net',
      ]);
    }
    ticket.choose('Amount given in', 'quote');
    expect(ticket.field('Size').value).toBe('');
    ticket.fill({ Size: '350' });
    ticket.choose('Amount given in', 'base');
    expect(ticket.field('Size').value).toBe('3.5');
  });

  it('warns of a take-profit that loses, and refuses a stop below zero', async () => {
    await show();
    ticket.fill({ Price: '65000', Size: '1', 'Take profit': '2000' });
    expect([ticket.message(), ticket.submit.disabled]).toEqual([
      'The take-profit loses money after fees.',
      false,
    ]);
    ticket.fill({ 'Stop loss': '6500000' });
    expect([ticket.message(), ticket.submit.disabled]).toEqual([
      'The stop-loss would be at or below zero.',
      true,
    ]);
  });

  it('in German, asks about 10.000 in every field, and reads back what it filled in itself', async () => {
    await show();
    localeOverride.set('de-DE');
    ticket.choose('Amount given in', 'quote');
    for (const label of ['Price', 'Size', 'Take profit', 'Stop loss', 'Iceberg']) {
      ticket.fill({ [label]: '10.000' });
      expect(ticket.note(label)).withContext(label).toContain('ambiguous');
      ticket.fill({ [label]: '' });
    }
    TestBed.inject(PricePicks).pick({ market: LOCAL_MARKET, price: '1250.25' });
    ticket.choose('Bracket', 'Tight');
    ticket.press('0,0005');
    const values = ['Price', 'Size', 'Stop loss'].map((label) => ticket.field(label).value);
    expect(values).toEqual(['1250,25', '0,0005', '0,25']);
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
