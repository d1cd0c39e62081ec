import { TestBed } from '@angular/core/testing';
import { fireEvent } from '@testing-library/dom';
import { Tickers } from '../../state/market-data/tickers';
import { Trading } from '../../state/trading/trading';
import { LOCAL_MARKET, startBackend } from '../../testing/in-page-backend';
import { eventually, textOf } from '../../testing/render';
import { pressKey, showChart } from './testing/show-chart';

describe('The lines on the Chart panel', () => {
  let backend, chart;

  /** The user is long 2 from 100, on a chart that spans 90 to 110. */
  beforeEach(async () => {
    backend = await startBackend();
    for (const price of ['90', '110']) {
      await backend.trader().place('sell', '1', price);
      await backend.user.place('buy', '1', price);
    }
    backend.exchange.markets.publishTickers();
    chart = showChart(await backend.market());
    await eventually(chart.lines, [jasmine.stringMatching(/Long 2\s*100.00/)]);
  });

  describe('for an order', () => {
    const lastOrder = async () => (await backend.user.orders()).at(-1);
    const commands = () => TestBed.inject(Trading).commands();
    let grip;

    beforeEach(async () => {
      await backend.trader().place('buy', '1', '99.9');
      await backend.trader().place('sell', '1', '100.1');
      await backend.user.place('buy', '3', '98', { postOnly: true });
      grip = await chart.findByLabelText('Move Buy 3');
    });

    function restsAt(price) {
      return eventually(
        async () => [await lastOrder(), grip.ariaValueNow, textOf(chart.element).includes('moving')],
        [`buy 3 at ${price}: working`, price, false],
      );
    }

    /** Presses on the tag and moves it down by `pixels`. Gives the price shown, and a way to let go. */
    function pull(pixels) {
      const { top, height } = grip.getBoundingClientRect();
      const clientY = top + height / 2;
      fireEvent.pointerDown(grip, { clientY });
      fireEvent.pointerMove(grip, { clientY: clientY + pixels });
      TestBed.tick();
      const release = () => fireEvent.pointerUp(grip, { clientY: clientY + pixels });
      return { price: grip.ariaValueNow, release };
    }

    it('move it to where a drag is released', async () => {
      const { price, release } = pull(20);
      expect(Number(price)).toBeLessThan(98);
      release();
      await restsAt(price);
    });

    it('leave it where it is after a click or Escape', async () => {
      pull(2).release();
      const { price, release } = pull(30);
      expect(Number(price)).toBeLessThan(98);
      pressKey(grip, 'Escape');
      release();
      expect(commands()).toEqual([]);
      await restsAt('98');
    });

    it('put it back when the move is refused', async () => {
      // A post-only order may not be moved through the ask.
      const { price, release } = pull(-60);
      expect(Number(price)).toBeGreaterThan(100.1);
      release();
      await eventually(() => commands().map(({ problem }) => problem?.status), [422]);
      await restsAt('98');
    });

    it('move it by keys, all of which count within one frame, and cancel it', async () => {
      pressKey(grip, 'ArrowUp');
      pressKey(grip, 'Escape');
      pressKey(grip, 'ArrowDown', { shiftKey: true });
      pressKey(grip, 'ArrowUp');
      pressKey(grip, 'Enter');
      await restsAt('97.91');

      for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter']) fireEvent.keyDown(grip, { key });
      await restsAt('97.88');

      await chart.user.click(chart.getByLabelText('Cancel Buy 3 at 97.88'));
      await eventually(() => grip.isConnected, false);
      await eventually(lastOrder, 'buy 3 at 97.88: cancelled');
    });
  });

  it('name exits, and give every result after fees', async () => {
    await backend.trader().place('sell', '1', '100');
    await backend.user.place('buy', '1', '100', { bracket: { takeProfit: '100.05', stopLoss: '95' } });
    // The take-profit is above the entry, and still loses: it paid 0.05 to open and pays 0.02 to close.
    await eventually(
      chart.lines,
      jasmine.arrayContaining([
        jasmine.stringMatching(/^Take-profit 1\s*100.05\s*-0.02/),
        jasmine.stringMatching(/^Stop-loss 1\s*95.00\s*-5.10/),
      ]),
    );
    expect(chart.getByLabelText('Move Sell stop 1').dataset.exact).toBe(
      'Stop-loss: Sell stop 1 at 95.00, -5.10 USD after fees',
    );
  });

  it('keep their tags clear of each other and the legend, and count those without room', async () => {
    for (let order = 0; order < 25; order++) await backend.user.place('buy', '1', `99.${10 + order}`);
    await eventually(() => chart.lines().length, 26);
    const tags = () => Array.from(chart.element.querySelectorAll('[aria-label=Legend], .tag'));
    const boxes = tags()
      .map((tag) => tag.getBoundingClientRect())
      .sort((a, b) => a.top - b.top);
    expect(boxes.slice(1).filter(({ top }, index) => top < boxes[index].bottom)).toEqual([]);
    expect(textOf(tags().at(-1))).toBe(`${26 - (boxes.length - 2)} more`);
  });

  it('gain an alert at the price shown, by one click or Enter', async () => {
    await eventually(() => TestBed.inject(Tickers).byMarket().get(LOCAL_MARKET)?.last, '110');
    fireEvent.pointerMove(chart.plot, { clientY: chart.plot.getBoundingClientRect().top + 150 });
    const bell = await chart.findByLabelText(/^Set an alert at/);
    const price = bell.title.split(' ').at(-1);
    fireEvent.click(bell);
    fireEvent.click(await chart.findByLabelText(`Cancel Alert at ${price}`));
    await eventually(() => chart.lines().length, 1);

    pressKey(chart.plot, 'ArrowDown', { shiftKey: true });
    const lower = bell.title.split(' ').at(-1);
    expect(Number(lower)).toBeLessThan(Number(price));
    pressKey(chart.plot, 'Enter');
    expect(chart.lines().filter((line) => line.includes('Alert'))).toEqual([jasmine.stringContaining(lower)]);
  });
});
