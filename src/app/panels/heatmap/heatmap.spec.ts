import { signal } from '@angular/core';
import { fireEvent } from '@testing-library/dom';
import { CLOCK } from '../../backend/transport/clock';
import { PANEL_CONTEXT } from '../../shared/widgets/panel-context';
import { startBackend } from '../../testing/in-page-backend';
import { PlotReader } from '../../testing/plot-reader';
import { eventually, render, textOf } from '../../testing/render';
import { HeatHistory } from './heat-history';
import { Heatmap } from './heatmap';

/** Local midnight, so that times read the same in every zone. */
const START = new Date(2030, 0, 1).getTime();
/** Shares of the plot's width. The present moment is at 0.88. */
const [PRESENT, JUST_NOW] = [0.95, 0.87];

describe('The Heatmap panel', () => {
  let backend, panel, plot, time, visible;

  /** The desk's clock stands still until a spec moves it, as in a paused replay. */
  beforeEach(async () => {
    [time, visible] = [START + 299_000, signal(true)];
    backend = await startBackend({
      providers: [
        { provide: CLOCK, useValue: { now: () => time, observe: () => undefined } },
        { provide: PANEL_CONTEXT, useValue: { visible } },
      ],
    });
  });

  function show(market) {
    panel = render(Heatmap, { market }, { width: 800, height: 500 });
    plot = new PlotReader(panel.element);
  }

  it('says that it is loading, and then that nothing rests in an empty book', async () => {
    show(await backend.market());
    expect(textOf(panel.element)).toContain('Loading the book…');
    await panel.findByText('No resting orders');
  });

  it('claims no empty book when a venue fails before its first one', async () => {
    show(await backend.startVenueMarket());
    backend.venue.emit({ kind: 'status', status: 'stale', reason: 'The venue refused the connection.' });
    await panel.findByText('The book is stale');
    expect(panel.queryByText('No resting orders')).toBeNull();
  });

  describe('on the local market', () => {
    beforeEach(async () => {
      await backend.trader().place('buy', '2', '99.98');
      await backend.trader().place('sell', '7.5', '100.05');
      await backend.trader().place('buy', '5', '99.95');
      show(await backend.market());
      await plot.reads(PRESENT, 100.05, { Time: 'Now', Price: '100.05', Resting: '7.5' });
    });

    it('shows liquidity, the best prices and the orders of the user', async () => {
      await plot.reads(PRESENT, 99.98, { Resting: '2' });
      await eventually(() => plot.pixels('--sell', 100.05, 20) > 30, true);
      await eventually(() => plot.pixels('--buy', 99.98, 20) > 30, true);

      await backend.user.place('buy', '1', '99.95');
      const { top, height } = (await panel.findByLabelText('Move Buy 1')).getBoundingClientRect();
      expect(plot.read(PRESENT, top + height / 2 - plot.surface.getBoundingClientRect().top).Price).toBe(
        '99.95',
      );

      await backend.user.place('buy', '1.25', '100.05');
      await plot.reads(PRESENT, 100.05, { Resting: '6.25' });
    });

    it('places an order at the price being read', async () => {
      fireEvent.keyDown(plot.surface, { key: 'Enter', shiftKey: true });
      await panel.user.click(await panel.findByText('Sell limit'));
      await panel.user.click(await panel.findByText('Send order'));
      await eventually(() => backend.user.orders(), [jasmine.stringMatching(/^sell .* at 100.05: working/)]);
    });

    it('says when it is stale, and leaves a gap for that time', async () => {
      backend.goDown();
      await eventually(() => textOf(panel.getByRole('status')), 'Stale');
      await plot.reads(PRESENT, 100.05, { Resting: 'No data' });
      time += 1000;
      await plot.reads(JUST_NOW, 100.05, { Time: '00:04:59', Resting: 'No data' });
    });
  });

  describe('in a paused replay', () => {
    const sendBook = () => backend.venue.snapshot([['99.5', '5']], [['100.5', '4']]);
    const oldestShown = () => plot.read(0.04, 100).Time;
    const press = (key, modifiers) => fireEvent.keyDown(plot.surface, { key, ...modifiers });

    beforeEach(async () => {
      backend.venue.listed[0].tickSize = '0.1';
      const market = await backend.startVenueMarket();
      sendBook();
      show(market);
      await plot.reads(PRESENT, 100.5, { Resting: '4' });
    });

    it('gathers the book and the trades while it is hidden, and forgets them on a seek', async () => {
      await plot.reads(JUST_NOW, 100.5, { Resting: 'No data', Bought: '0' });
      visible.set(false);
      await eventually(() => plot.surface, null);

      // Real time stands still too, or a long stall would count as the page having slept, and leave a gap.
      spyOn(performance, 'now').and.returnValue(performance.now());
      const { calls } = spyOn(HeatHistory.prototype, 'sample').and.callThrough();
      backend.venue.time = time += 1000;
      backend.venue.trade('buy', '100.5', '1.5');
      await eventually(() => calls.any(), true);
      visible.set(true);
      await eventually(() => plot.surface !== null, true);
      await plot.reads(0.88, 100.5, { Price: '100.5', Resting: '4', Bought: '1.5', Sold: '0' });

      time = START + 100_000;
      await backend.seek(sendBook);
      await plot.reads(JUST_NOW, 100.5, { Time: '00:01:39', Resting: 'No data', Bought: '0' });
    });

    it('is zoomed and moved by the wheel and the keys, and follows the market again', async () => {
      const steering = [
        [() => fireEvent.wheel(plot.surface, { deltaY: 300 }), '00:04:43'],
        [() => press('+'), '00:04:53'],
        [() => press('ArrowLeft'), '00:04:50'],
      ];
      for (const [steer, shown] of steering) {
        press('Home');
        expect(oldestShown()).toBe('00:04:51');
        steer();
        expect(oldestShown()).toBe(shown);
      }

      await panel.user.click(panel.getByText('Follow the market'));
      expect(oldestShown()).toBe('00:04:51');
      expect(panel.queryByText('Follow the market')).toBeNull();

      fireEvent.pointerLeave(plot.surface, { pointerType: 'mouse' });
      press('ArrowRight', { shiftKey: true });
      expect(plot.readout().Time).toBe('00:04:58');
    });
  });
});
