import { TestBed } from '@angular/core/testing';
import { throwError } from 'rxjs';
import { API } from '../../backend/transport/api';
import { startBackend } from '../../testing/in-page-backend';
import { PlotReader } from '../../testing/plot-reader';
import { eventually, render, textOf } from '../../testing/render';
import { Footprint } from './footprint';

/** Local midnight, so that times read the same in every zone. */
const START = new Date(2030, 0, 1).getTime();
const LAST_BAR = 0.93;

const TRADES = [
  [230_000, 'sell', '100', '7'],
  // More than a stream's snapshot holds, so most must be fetched.
  ...Array.from({ length: 300 }, () => [301_000, 'buy', '101', '0.1']),
  [302_000, 'sell', '100', '0.2'],
  [304_000, 'sell', '100', '0.1'],
].map(([ms, side, price, size], id) => ({ id: String(id), time: START + ms, side, price, size }));

describe('The Footprint panel', () => {
  let backend, market, panel, plot;

  beforeEach(async () => {
    backend = await startBackend();
    backend.venue.listed[0].tickSize = '1';
    market = await backend.startVenueMarket();
  });

  function show() {
    panel = render(Footprint, { market }, { width: 800, height: 560 });
    plot = new PlotReader(panel.element);
  }

  /** Sends the trades between two times, in milliseconds from the start. */
  function play(from, to) {
    const trades = TRADES.filter(({ time }) => time >= START + from && time < START + to);
    backend.venue.emit({ kind: 'trades', trades });
  }

  it('says that it is loading, and then that there are no trades', async () => {
    show();
    expect(textOf(panel.element)).toContain('Loading trades…');
    await panel.findByText('No trades yet');
  });

  it('sums history and new trades exactly, and marks the busiest price', async () => {
    play(0, 303_000);
    show();
    await plot.reads(LAST_BAR, 101, {
      Time: '00:05:00',
      Sold: '0',
      Bought: '30',
      Marked: 'Busiest price, Buy imbalance',
      'Bar delta': '+29.8',
      'Cumulative delta': '+22.8',
    });
    await eventually(() => plot.pixels('--warning', 101, 40) > 100, true);

    play(303_000, 305_000);
    await plot.reads(LAST_BAR, 100, { Sold: '0.3', 'Bar volume': '30.3', 'Cumulative delta': '+22.7' });
  });

  it('follows a seek back, at any bar length', async () => {
    play(0, 303_000);
    show();
    await plot.reads(LAST_BAR, 101, { Bought: '30' });

    await backend.seek(() => play(0, 240_000));
    await plot.reads(LAST_BAR, 100, { Time: '00:03:45 (may lack trades)', 'Cumulative delta': '-7' });
    await panel.user.click(panel.getByLabelText('1m'));
    await plot.reads(LAST_BAR, 100, { Time: '00:03:00 (may lack trades)', Sold: '7' });

    await backend.seek(() => play(0, 1000));
    await panel.findByText('No trades yet');
  });

  it('says why earlier trades are missing, and shows those that it has', async () => {
    spyOn(TestBed.inject(API), 'trades').and.returnValue(throwError(() => new Error('The server is busy.')));
    play(0, 303_000);
    show();
    expect((await panel.findByText('No history')).title).toBe('The server is busy.');
    await plot.reads(LAST_BAR, 100, { Time: '00:05:00 (may lack trades)', Sold: '0.2' });
  });

  it('gives the reason when a venue fails, and claims no quiet market', async () => {
    show();
    backend.venue.emit({ kind: 'status', status: 'stale', reason: 'The venue refused the connection.' });
    await panel.findByText('The venue refused the connection.');
    expect(panel.queryByText('No trades yet')).toBeNull();
  });

  it('is marked out of date while its venue is cut off, and keeps its bars', async () => {
    play(0, 303_000);
    show();
    backend.venue.emit({ kind: 'status', status: 'stale', reason: 'The venue is silent.' });
    expect((await panel.findByTitle('The venue is silent.')).textContent).toBe('Out of date');
    await plot.reads(LAST_BAR, 100, { 'Bar volume': '30.2' });

    backend.venue.snapshot([['100', '5']], [['101', '4']]);
    await eventually(() => panel.queryByText('Out of date'), null);
  });

  it('is marked out of date through an outage, and then adds the trades that it missed', async () => {
    play(0, 303_000);
    show();
    await plot.reads(LAST_BAR, 100, { 'Bar volume': '30.2' });

    backend.goDown();
    await panel.findByText('Out of date');
    play(303_000, 305_000);
    await plot.reads(LAST_BAR, 100, { 'Bar volume': '30.2' });

    backend.comeBack();
    await plot.reads(LAST_BAR, 100, { 'Bar volume': '30.3' });
    await eventually(() => panel.queryByText('Out of date'), null);
  });
});
