import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { defer, of, tap, throwError } from 'rxjs';
import { API } from '../../backend/transport/api';
import { WORKER_LINK } from '../../backend/worker-link/worker-link';
import { PANEL_CONTEXT } from '../../shared/widgets/panel-context';
import { Notices } from '../../state/notices/notices';
import { startBackend, VENUE_MARKET } from '../../testing/in-page-backend';
import { eventually, render, textOf } from '../../testing/render';
import { Watchlist } from './watchlist';

describe('The Watchlist panel', () => {
  let backend;

  beforeEach(async () => (backend = await startBackend()));

  const show = async (id) => render(Watchlist, { market: await backend.market(id) });
  const watch = (...value) =>
    localStorage.setItem('tickbook.watchlist', JSON.stringify({ version: 1, value }));
  const linkTo = (panel, symbol) => panel.queryByText(symbol)?.closest('a');
  /** Symbol, source, price and change. */
  const row = (panel, symbol) =>
    Array.from(linkTo(panel, symbol)?.querySelectorAll(':scope > :is(strong, small, span)') ?? [], textOf);
  const line = (panel) => panel.element.querySelector('polyline')?.getAttribute('points');

  async function trade(...prices) {
    for (const price of prices) {
      await backend.trader('maker').place('sell', '1', price);
      await backend.trader('taker').place('buy', '1', price);
    }
  }

  it('shows each market’s price, change and course, and links to it', async () => {
    spyOn(TestBed.inject(API), 'candles').and.returnValue(
      of({ candles: ['100', '110', '90'].map((close) => ({ close })) }),
    );
    await trade('100', '105');
    const panel = await show();
    await eventually(() => row(panel, 'BTC-USD'), ['BTC-USD', 'Simulated', '105.00', '<1min +5.00%']);
    await eventually(() => line(panel), '0.0,10.0 20.0,0.0 40.0,20.0 60.0,5.0');
    expect(row(panel, 'ETH-USD')).toEqual(['ETH-USD', 'Simulated', '–', 'No trades']);
    expect(linkTo(panel, 'ETH-USD').getAttribute('href')).toBe('/trade/sim:ETH-USD');
    expect(['BTC-USD', 'ETH-USD'].map((symbol) => linkTo(panel, symbol).ariaCurrent)).toEqual(['page', null]);
  });

  it('remembers a market that was taken off, and puts it back', async () => {
    let panel = await show('sim:ETH-USD');
    await panel.user.click(await panel.findByRole('button', { name: 'Stop watching ETH-USD' }));

    backend.reloadPage();
    panel = await show('sim:ETH-USD');
    await panel.findByText('BTC-USD');
    expect(linkTo(panel, 'ETH-USD')).toBeUndefined();
    await panel.user.click(panel.getByRole('button', { name: 'Watch ETH-USD' }));
    await panel.findByRole('link', { name: /ETH-USD/ });
  });

  it('says that nothing is watched', async () => {
    watch();
    const panel = await show();
    await panel.findByText('Nothing watched');
    expect(panel.queryByRole('link')).toBeNull();
  });

  it('claims no empty list before the markets have loaded', async () => {
    backend.goDown();
    const panel = await show();
    expect(textOf(panel.element)).toContain('Loading');
    expect(panel.queryByText('Nothing watched')).toBeNull();
    expect(panel.queryByRole('button', { name: 'Watch BTC-USD' })).toBeNull();

    backend.comeBack();
    await panel.findByText('ETH-USD');
  });

  it('marks its prices stale through an outage', async () => {
    await trade('100');
    const panel = await show();
    await eventually(() => row(panel, 'BTC-USD')[2], '100.00');
    backend.goDown();
    await eventually(() => row(panel, 'BTC-USD').slice(2), ['100.00', 'stale']);
    backend.comeBack();
    await eventually(() => row(panel, 'BTC-USD')[3], jasmine.stringContaining('0.00%'));
  });

  it('shows a price while its history fails, and asks again', async () => {
    const answers = [throwError(() => new TypeError('Failed to fetch')), of({ candles: [{ close: '90' }] })];
    spyOn(TestBed.inject(API), 'candles').and.returnValue(defer(() => answers.shift()));
    await trade('100');
    const panel = await show();
    await eventually(() => row(panel, 'BTC-USD')[2], '100.00');
    await eventually(() => line(panel), '0.0,20.0 60.0,0.0');
  });

  it('asks for no history while it is hidden', async () => {
    const visible = signal(false);
    TestBed.overrideProvider(PANEL_CONTEXT, { useValue: { visible } });
    const candles = spyOn(TestBed.inject(API), 'candles').and.callThrough();
    await trade('100');
    const panel = await show();
    await eventually(() => line(panel), '');
    await trade('101');
    await eventually(() => row(panel, 'BTC-USD')[2], '101.00');
    expect(candles).not.toHaveBeenCalled();
    visible.set(true);
    await eventually(() => candles.calls.count(), 1);
  });

  it('does not open a venue’s market to list it', async () => {
    watch(VENUE_MARKET, 'sim:BTC-USD');
    const link = TestBed.inject(WORKER_LINK);
    const [asked, stream] = [[], link.stream];
    const calls = spyOn(link, 'call').and.callThrough();
    link.stream = (requests) => stream(requests.pipe(tap((request) => asked.push(request))));
    await trade('100');
    const panel = await show();
    await eventually(() => Boolean(line(panel)), true);

    expect(row(panel, 'ABC-USD')).toEqual(['ABC-USD', 'Fake', '–', 'Not open']);
    expect(JSON.stringify(asked)).toContain('tickers');
    expect(JSON.stringify([asked, calls.calls.allArgs()])).not.toContain('fake:');
    expect(backend.venue.listeners.size).toBe(0);
  });

  it('drops a typed alert price, and its fault, when the market changes', async () => {
    const panel = await show();
    const level = panel.getByLabelText('Alert level');
    await panel.user.type(level, '65000.005{Enter}');
    await panel.findByRole('alert');
    panel.setInputs({ market: await backend.market('sim:ETH-USD') });
    expect([level.value, panel.queryByRole('alert')]).toEqual(['', null]);
  });

  it('keeps an alert through a reload, and rings on a spike and not on older trades', async () => {
    await trade('103', '100');
    let panel = await show();
    await eventually(() => row(panel, 'BTC-USD')[2], '100.00');
    const level = panel.getByLabelText('Alert level');
    await panel.user.type(level, '101.005{Enter}');
    expect(textOf(await panel.findByRole('alert'))).toContain('multiple of the tick');
    await panel.user.clear(level);
    await panel.user.type(level, '102{Enter}98{Enter}');

    backend.reloadPage();
    panel = await show();
    const alerts = () => Array.from(panel.getByLabelText('Alerts').children, textOf);
    await trade('101.99');
    await eventually(() => row(panel, 'BTC-USD')[2], '101.99');
    const waiting = (text) => jasmine.stringMatching(`${text}\\s*×`);
    expect(alerts()).toEqual([waiting('≥ 102'), waiting('≤ 98')]);

    await trade('102', '100');
    await eventually(alerts, [jasmine.stringMatching(/≥ 102\s*Reached/), waiting('≤ 98')]);
    await eventually(TestBed.inject(Notices).shown, [
      jasmine.objectContaining({ text: 'Price alert: BTC-USD rose to 102.' }),
    ]);
    await panel.user.click(panel.getByRole('button', { name: 'Remove alert BTC-USD ≤ 98' }));
    await eventually(() => alerts().length, 1);
  });
});
