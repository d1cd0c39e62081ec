import { Component, input } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { within } from '@testing-library/dom';
import { Settings } from '../../shared/settings/settings';
import { startBackend, VENUE_MARKET } from '../../testing/in-page-backend';
import { eventually, render, rowsOf, textOf } from '../../testing/render';
import { Ticket } from '../ticket/ticket';
import { OrderBook } from './order-book';

@Component({
  imports: [OrderBook, Ticket],
  template: '<tb-order-book [market]="market()" /><tb-ticket [market]="market()" />',
  styles: ':host { display: grid; grid-template: 100% / 1fr 1fr; }',
})
class BookAndTicket {
  readonly market = input();
}

describe('The Order book panel', () => {
  let backend;

  beforeEach(async () => (backend = await startBackend()));

  const show = async (marketId = undefined) => render(OrderBook, { market: await backend.market(marketId) });
  const side = (panel, name) => rowsOf(panel.getByRole('table', { name })).map((cells) => cells.map(Number));
  const status = (panel) => textOf(panel.getByRole('status'));
  const level = (panel, name) => panel.findByRole('button', { name });

  async function showVenue() {
    const panel = await show(VENUE_MARKET);
    await eventually(() => backend.venue.listeners.size, 1);
    return panel;
  }

  it('says that an empty book is empty, and that a one-sided one has no spread', async () => {
    const panel = await show();
    await panel.findByText('The book is empty');
    expect(status(panel)).toBe('Live');

    await backend.trader().place('buy', '1', '99');
    await panel.findByText('No asks, so no spread');
  });

  it("waits for a venue's snapshot, and then says what vouches for it", async () => {
    const panel = await showVenue();
    expect([status(panel), textOf(panel.getByRole('group', { name: 'Checks' }))]).toEqual([
      'Syncing',
      'Not checked yet',
    ]);
    expect(panel.queryByText('Loading the book…')).not.toBeNull();

    const integrity = { method: 'checksum', checks: 1, resyncs: 2, checkedAt: Date.now() - 150_000 };
    backend.venue.emit({ kind: 'snapshot', bids: [['9', '1']], asks: [['11', '1']], integrity });
    await panel.findByText('Checksum verified 2 min ago');
    expect([status(panel), panel.queryByText('2 resyncs')?.tagName]).toEqual(['Live', 'SPAN']);
  });

  it("greys out a stale book, and gives the venue's reason", async () => {
    const panel = await showVenue();
    backend.venue.snapshot([['9', '1']], [['11', '1']]);
    await level(panel, '9.00');
    const filter = () => getComputedStyle(panel.element.querySelector('.sides')).filter;
    expect(filter()).toBe('none');

    backend.venue.emit({ kind: 'status', status: 'stale', reason: 'A checksum failed.' });
    expect(textOf(await panel.findByRole('alert'))).toBe('These prices are out of date. A checksum failed.');
    expect([status(panel), filter()]).toEqual(['Stale', 'grayscale(1)']);
  });

  it('says that the server cannot be reached, and recovers by itself', async () => {
    backend.goDown();
    const panel = await show();
    expect(textOf(await panel.findByRole('alert'))).toContain('The server cannot be reached.');

    backend.comeBack();
    await eventually(() => status(panel), 'Live');
  });

  describe('with orders on both sides', () => {
    let bestBid;

    beforeEach(async () => {
      const other = backend.trader();
      bestBid = await other.place('buy', '1', '99.99');
      await other.place('buy', '2', '99.01');
      await other.place('buy', '4', '98.5');
      await other.place('sell', '0.1', '100.01');
      await other.place('sell', '0.2', '101');
      await other.place('sell', '0.4', '101.5');
    });

    it('rounds bids down and asks up when grouped, and sums exactly', async () => {
      const panel = await show();
      await panel.user.selectOptions(panel.getByRole('combobox', { name: 'Grouping' }), '1');
      await eventually(
        () => [side(panel, 'Bids'), side(panel, 'Asks')].map((rows) => rows.map(String)),
        [
          ['99,3,3', '98,4,7'],
          ['102,0.4,0.7', '101,0.3,0.3'],
        ],
      );
      expect(textOf(panel.element)).toContain('Spread 0.02');
    });

    it('fills the ticket on a click, and marks the order there', async () => {
      const page = render(BookAndTicket, { market: await backend.market() }, { width: 800, height: 800 });
      const ticket = within(page.getByRole('region', { name: 'Order ticket' }));
      await page.user.click(await level(page, '99.01'));
      await eventually(() => ticket.getByRole('textbox', { name: /^Price/ }).value, '99.01');
      await page.user.type(ticket.getByRole('textbox', { name: /^Size/ }), '0.5');
      await page.user.click(ticket.getByRole('button', { name: /^Buy/ }));

      const note = async (price) => (await level(page, price)).getAttribute('aria-description');
      await eventually(() => note('99.01'), 'Your orders here: 0.5');
      expect(await note('99.99')).toBeNull();
      await eventually(() => side(page, 'Bids')[1].slice(0, 2), [99.01, 2.5]);
    });

    for (const paintInterval of [100, 0]) {
      it(`writes each paint of a calm market as it draws it, at a paint interval of ${paintInterval}`, async () => {
        TestBed.inject(Settings).paintInterval.set(paintInterval);
        const page = render(BookAndTicket, { market: await backend.market() }, { width: 800, height: 800 });
        await level(page, '99.01');
        const pressed = [];
        new MutationObserver(() => {
          const best = page.element.querySelector('[aria-label=Bids] button');
          pressed.push(textOf(best));
          best.click();
        }).observe(page.element.querySelector('canvas'), { attributeFilter: ['data-seq'] });

        for (const price of ['99.91', '99.81']) {
          await backend.trader().send({ type: 'amend', orderId: bestBid.id, price });
          await eventually(() => pressed.at(-1), price);
        }
        await eventually(() => page.getByRole('textbox', { name: /^Price/ }).value, '99.81');
      });
    }
  });
});
