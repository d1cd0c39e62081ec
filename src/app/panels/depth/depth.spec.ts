import { TestBed } from '@angular/core/testing';
import { fireEvent } from '@testing-library/dom';
import { countStrokes, painted, pixelsOf, renderBeside } from '../../testing/canvas';
import { startBackend } from '../../testing/in-page-backend';
import { eventually, render, textOf } from '../../testing/render';
import { Depth } from './depth';

describe('The Depth panel', () => {
  let backend, panel;

  beforeEach(async () => (backend = await startBackend()));

  const show = (market) => (panel = render(Depth, { market }, { width: 600, height: 400 }));

  it('says that it is loading, and then that an empty book has no depth', async () => {
    show(await backend.market());
    expect(textOf(panel.element)).toContain('Loading the depth…');
    await panel.findByText('No depth yet');
  });

  it('gives the reason when a venue fails, and claims no empty book', async () => {
    show(await backend.startVenueMarket());
    backend.venue.emit({ kind: 'status', status: 'stale', reason: 'The venue refused the connection.' });
    const alert = await panel.findByRole('alert');
    expect(textOf(alert)).toBe('This depth is out of date. The venue refused the connection.');
    expect(panel.queryByText('No depth yet')).toBeNull();
  });

  describe('over a book', () => {
    let plot;

    beforeEach(async () => {
      await backend.trader().place('sell', '0.1', '100.5');
      await backend.trader().place('buy', '1', '99.5');
      await backend.trader().place('sell', '0.2', '103.5');
      await backend.trader().place('buy', '1', '90.5');
      show(await backend.market());
      // The far bid does not set the zoom.
      await panel.findByText('±5%');
      await panel.user.click(panel.getByLabelText('Zoom out'));
      await panel.findByText('±10%');
      plot = panel.getByRole('application');
    });

    const farRight = () => ({ clientX: plot.getBoundingClientRect().right - 5 });
    const sweep = () =>
      Array.from(panel.element.querySelectorAll('[aria-label=Sweep] :is(strong, dt, dd)'), textOf).join(
        ' | ',
      );

    it('draws bids to the left of the middle and asks to the right', async () => {
      const canvas = plot.querySelector('canvas');
      const colorsIn = (x) =>
        ['--buy', '--sell'].filter((token) => pixelsOf(canvas, token, { x, width: 290 }) > 200);
      await eventually(() => [colorsIn(0), colorsIn(310)], [['--buy'], ['--sell']]);
    });

    it('prices a sweep by pointer and by keys', async () => {
      await panel.user.click(panel.getByLabelText('Zoom in'));
      await panel.findByText('±5%');

      fireEvent.pointerMove(plot, farRight());
      await eventually(
        sweep,
        'Buy up to 103.50 | Size | 0.3000 BTC | Cost | 30.75 USD | Average | 102.5000 | Slippage | 199.00 bps',
      );

      plot.focus();
      await panel.user.keyboard('{ArrowLeft}{ArrowLeft}');
      await eventually(
        sweep,
        'Sell down to 99.50 | Size | 1.0000 BTC | Proceeds | 99.50 USD | Average | 99.5000 | Slippage | 0.00 bps',
      );
    });

    it('rounds money, and keeps the exact figure', async () => {
      await backend.trader().place('buy', '0.1233', '99.51');
      plot.focus();
      await panel.user.keyboard('{ArrowLeft}');
      await eventually(sweep, jasmine.stringContaining('Proceeds | 12.27 USD'));
      expect(panel.getByText('12.27 USD').dataset.exact).toBe('12.269583 USD');
    });

    it('zooms by keys, and keeps the readout when a finger lifts but not when a mouse leaves', async () => {
      plot.focus();
      await panel.user.keyboard('{ArrowUp}{ArrowUp}');
      await panel.findByText('±2%');

      fireEvent.pointerDown(plot, { pointerType: 'touch', ...farRight() });
      fireEvent.pointerLeave(plot, { pointerType: 'touch' });
      await eventually(sweep, jasmine.stringContaining('Buy up to 100.50'));

      fireEvent.pointerLeave(plot, { pointerType: 'mouse' });
      TestBed.tick();
      expect(sweep()).toBe('');
    });

    it('is marked out of date through an outage', async () => {
      backend.goDown();
      expect(textOf(await panel.findByRole('alert'))).toContain('This depth is out of date');
      expect(getComputedStyle(plot).filter).toBe('grayscale(1)');

      backend.comeBack();
      await eventually(() => panel.queryByRole('alert'), null);
    });

    it('draws nothing behind another tab, and draws again when it is shown', async () => {
      const behind = renderBeside(Depth, await backend.market());
      await eventually(() => behind.element.querySelector('canvas')?.width, 500);
      behind.visible.set(false);
      fireEvent.pointerMove(plot, farRight());
      await painted();

      const strokes = countStrokes();
      await backend.trader().place('sell', '1', '102');
      await eventually(sweep, jasmine.stringContaining('1.3000 BTC'));
      await painted();
      expect(strokes(panel.element)).toBeGreaterThan(0);
      expect(strokes(behind.element)).toBe(0);

      behind.visible.set(true);
      await eventually(() => strokes(behind.element) > 0, true);
    });
  });
});
