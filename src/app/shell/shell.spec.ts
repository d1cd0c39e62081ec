import { Location } from '@angular/common';
import { TestBed } from '@angular/core/testing';
import { Router } from '@angular/router';
import { within } from '@testing-library/dom';
import { throwError } from 'rxjs';
import { problem, ProblemError } from '../../protocol/problem';
import { API } from '../backend/transport/api';
import { eventually, textOf } from '../testing/render';
import { saveLayout, showDesk, startDeskBackend } from './testing/show-desk';

describe('The shell', () => {
  let backend;

  beforeEach(async () => {
    backend = await startDeskBackend();
    saveLayout(['book']);
  });

  it('opens a market from the search at its own address, with none of the last one’s rows', async () => {
    const bitcoin = { bids: ['1 at 100'], asks: [] };
    await backend.trader().place('buy', '1', '100');
    await backend.trader().place('sell', '2', '3000', { market: 'sim:ETH-USD' });
    const desk = await showDesk();
    await eventually(desk.levels, bitcoin);

    await desk.user.type(desk.search(), 'eth{Enter}');
    await eventually(desk.path, '/trade/sim:ETH-USD');
    await eventually(desk.levels, { bids: [], asks: ['2 at 3000'] });
    expect(document.title).toBe('ETH-USD · Tickbook');

    TestBed.inject(Location).back();
    await eventually(desk.levels, bitcoin);
  });

  it('opens a market from the watchlist', async () => {
    saveLayout(['watchlist']);
    const desk = await showDesk();
    await desk.user.click(await within(await desk.findPanel('Watchlist')).findByText('ETH-USD'));
    await eventually(desk.path, '/trade/sim:ETH-USD');
  });

  it('says that a market is unknown, and offers a way out', async () => {
    const desk = await showDesk('/trade/sim:NOPE-USD');
    await desk.findByText('Market not found');
    await desk.user.click(desk.getByRole('link', { name: 'Open the default market' }));
    const book = within(await desk.findPanel('Order book'));
    await eventually(() => textOf(book.getByRole('status')), 'Live');
    expect(desk.path()).toBe('/trade/sim:BTC-USD');
  });

  it('says why a market was left out of its venue’s list', async () => {
    const reason = 'ODDUSDT is left out: its tick size cannot be read.';
    const refusal = new ProblemError(problem('unknown_market', reason));
    spyOn(TestBed.inject(API), 'market').and.returnValue(throwError(() => refusal));
    const desk = await showDesk('/trade/binance:ODD-USDT');
    await desk.findByText('Market not found');
    expect(textOf(desk.element)).toContain(reason);
  });

  it('explains a venue’s refusal on its market’s page', async () => {
    const reason = 'Binance does not serve this region.';
    const refusal = new ProblemError(problem('unavailable', reason, 600));
    spyOn(TestBed.inject(API), 'market').and.returnValue(throwError(() => refusal));
    const desk = await showDesk('/trade/binance:BTC-USDT');
    expect(textOf(await desk.findByRole('alert'))).toBe(reason);
    expect(textOf(desk.element)).toContain('asks again within 10 minutes');
  });

  it('says that the server cannot be reached, and opens the market once it can', async () => {
    const desk = await showDesk();
    await desk.findPanel('Order book');
    backend.goDown();
    await TestBed.inject(Router).navigateByUrl('/trade/fake:ABC-USD');
    await desk.findByText('Cannot reach the server');
    backend.comeBack();
    await desk.findPanel('Order book');
    expect(textOf(desk.element.querySelector('h1'))).toBe('ABC-USD');
  });

  it('rings a price alert with no watchlist open', async () => {
    const alert = { market: 'sim:BTC-USD', symbol: 'BTC-USD', price: '102', direction: 'up', since: 0 };
    localStorage.setItem('tickbook.alerts', JSON.stringify({ version: 1, value: [alert] }));
    const desk = await showDesk();
    await backend.trader('maker').place('sell', '1', '102');
    await backend.trader('taker').place('buy', '1', '102');
    await eventually(desk.notices, 'Price alert: BTC-USD rose to 102.');
  });

  it('applies the settings at once, and remembers them', async () => {
    await backend.trader().place('buy', '1', '100');
    let desk = await showDesk();
    const bidColour = async () => {
      const book = within(await desk.findPanel('Order book'));
      return getComputedStyle(await book.findByRole('button', { name: '100.00' })).color;
    };
    expect(await bidColour()).toBe('rgb(53, 211, 153)');
    let settings = await desk.open('Settings');
    await desk.user.click(settings.getByLabelText('Colour-blind'));
    await desk.user.selectOptions(settings.getByLabelText(/Motion/), 'Reduced');
    await desk.user.selectOptions(settings.getByLabelText(/Paint interval/), '50');
    await eventually(() => document.documentElement.hasAttribute('data-reduced-motion'), true);

    backend.reloadPage();
    forgetTheme();
    desk = await showDesk();
    await eventually(bidColour, 'rgb(92, 184, 255)');
    settings = await desk.open('Settings');
    expect(settings.getAllByRole('combobox').map(({ value }) => value)).toEqual(['reduced', '', '50']);
  });

  afterEach(forgetTheme);
});

function forgetTheme() {
  for (const name of ['data-theme', 'data-reduced-motion']) document.documentElement.removeAttribute(name);
}
