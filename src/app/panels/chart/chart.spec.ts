import { TestBed } from '@angular/core/testing';
import { throwError } from 'rxjs';
import { problem, ProblemError } from '../../../protocol/problem';
import { API } from '../../backend/transport/api';
import { countStrokes, painted, pixelsOf, renderBeside } from '../../testing/canvas';
import { startBackend } from '../../testing/in-page-backend';
import { eventually, textOf } from '../../testing/render';
import { Chart } from './chart';
import { pressKey, showChart } from './testing/show-chart';

/** Local midnight, so that times read the same in every zone. */
const START = new Date(2030, 0, 1).getTime();

describe('The Chart panel', () => {
  let backend;

  beforeEach(async () => (backend = await startBackend()));

  /** One sweep, so that both trades are in one candle even at midnight. */
  async function buyAt100And103() {
    await backend.trader().place('sell', '0.1', '100');
    await backend.trader().place('sell', '0.2', '103');
    await backend.user.place('buy', '0.3', '103');
  }

  it('says that it is loading, then that there are no candles, and draws the first', async () => {
    const chart = showChart(await backend.market());
    expect(textOf(chart.element)).toContain('Loading candles…');
    await chart.findByText('No candles yet');
    const canvas = chart.element.querySelector('canvas');
    await eventually(() => canvas.width > 500, true);
    expect(pixelsOf(canvas, '--buy')).toBe(0);

    await buyAt100And103();
    await eventually(() => pixelsOf(canvas, '--buy') > 500, true);
    expect(pixelsOf(canvas, '--sell')).toBe(0);
    expect(chart.queryByText('No candles yet')).toBeNull();
    expect(chart.getByRole('link', { name: /TradingView/ }).checkVisibility()).toBeTrue();
  });

  it('says why history is missing, and joins it once it comes', async () => {
    const busy = new ProblemError(problem('unavailable', 'The venue is busy.', 0));
    const candles = spyOn(TestBed.inject(API), 'candles').and.returnValue(throwError(() => busy));
    const chart = showChart(await backend.market());
    await chart.setInterval('1d');
    await eventually(chart.status, jasmine.stringMatching(/could not be loaded\s*The venue is busy/));

    await buyAt100And103();
    await eventually(chart.status, 'Some history is missing. The venue is busy.');

    candles.and.callThrough();
    await eventually(chart.status, '');
    await chart.legendShows('O 100.00 H 103.00 L 100.00 C 103.00 V 0.3000 +3.00%');
    await chart.legendShows('Bought 0.3 at 102.00');
  });

  it('is marked out of date through an outage, and keeps its candles', async () => {
    await buyAt100And103();
    const chart = showChart(await backend.market());
    await chart.legendShows('C 103.00');

    backend.goDown();
    await eventually(chart.status, jasmine.stringContaining('This chart is out of date'));
    expect(chart.legend()).toContain('C 103.00');

    backend.comeBack();
    await eventually(chart.status, '');
  });

  it('draws nothing behind another tab, and catches up when it is shown', async () => {
    await buyAt100And103();
    const market = await backend.market();
    const [front, behind] = [showChart(market), renderBeside(Chart, market)];
    const behindShows = (words) => eventually(() => textOf(behind.element), jasmine.stringContaining(words));
    await behindShows('C 103.00');
    await painted();
    behind.visible.set(false);
    await painted();

    const strokes = countStrokes();
    // The two charts take turns, so by the second trade each has had one.
    for (const price of ['104', '105']) {
      await backend.trader().place('sell', '1', price);
      await backend.trader('third').place('buy', '1', price);
      await front.legendShows(`C ${price}.00`);
    }
    await painted();
    expect(strokes(front.element)).toBeGreaterThan(0);
    expect(strokes(behind.element)).toBe(0);

    behind.visible.set(true);
    await behindShows('C 105.00');
    await eventually(() => strokes(behind.element) > 0, true);
  });

  it('has studies over tiny prices and huge sizes, scrolls back, and follows a seek', async () => {
    const SIZE = '1,000,000,000,000,001';
    const price = (second) => `0.0000${10_001 + 2 * second}`;
    const play = (seconds) => {
      const trades = Array.from({ length: seconds }, (_, second) => ({
        id: String(second),
        time: START + second * 1000,
        side: 'buy',
        price: price(second),
        size: SIZE.replaceAll(',', ''),
      }));
      backend.venue.emit({ kind: 'trades', trades });
    };
    Object.assign(backend.venue.listed[0], { tickSize: '0.000000001', lotSize: '1' });
    const chart = showChart(await backend.startVenueMarket());
    await chart.setInterval('1s');
    await backend.seek(() => play(700));
    await chart.legendShows(`C ${price(699)} V ${SIZE}`);
    await chart.legendShows('MA 20 0.000011378');

    // Each press reaches the oldest candle that is loaded, which asks for the page before it.
    await eventually(
      () => (pressKey(chart.plot, 'Home'), chart.legend()),
      jasmine.stringContaining('00:00:00'),
    );
    await chart.user.click(await chart.findByText('Latest'));
    await chart.legendShows(`VWAP ${price(349)}`);
    await chart.user.click(chart.getByText('VWAP', { selector: 'button' }));
    await eventually(() => chart.legend().includes('VWAP'), false);

    await backend.seek(() => play(60));
    await chart.legendShows(`C ${price(59)} V ${SIZE}`);
    await chart.setInterval('1m');
    await chart.legendShows(
      `O ${price(0)} H ${price(59)} L ${price(0)} C ${price(59)} V 60,000,000,000,000,060`,
    );
  });
});
