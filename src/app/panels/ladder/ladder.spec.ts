import { TestBed } from '@angular/core/testing';
import { fireEvent } from '@testing-library/dom';
import { throwError } from 'rxjs';
import { API } from '../../backend/transport/api';
import { localeOverride } from '../../shared/format/locale';
import { PricePicks } from '../../state/actions/price-picks';
import { Trading } from '../../state/trading/trading';
import { LOCAL_MARKET, startBackend } from '../../testing/in-page-backend';
import { eventually, textOf } from '../../testing/render';
import { click, notices, point, pointerEvent, showLadder, showQuietBook } from './testing/show-ladder';

describe('The Ladder panel', () => {
  let backend;

  beforeEach(async () => (backend = await startBackend()));

  const orders = () => backend.user.orders();
  const commands = () => TestBed.inject(Trading).commands();

  describe('over a quiet book', () => {
    let ladder;

    beforeEach(async () => (ladder = await showQuietBook(backend)));

    const says = (words) => eventually(() => textOf(ladder.element), jasmine.stringContaining(words));

    it('shows sizes, volume, the queue ahead, the entry and the profit at each price', async () => {
      const step = ladder.getByLabelText('Row step');
      expect(step.value).toBe('1');
      await backend.user.place('buy', '0.5', '1001');
      await backend.user.place('buy', '0.25', '998');

      await eventually(() => [ladder.text('1001', 'Ask'), ladder.text('1001', 'Vol')], ['0.5000', '0.500']);
      await eventually(() => ladder.orderName('998'), 'Buy limit 0.25 at 998, 1 ahead');
      expect(ladder.cell('1001', 'Price').title).toBe('Entry price');
      // Each way costs 0.25 in fees, so a row above the entry is not yet a gain.
      expect(['1005', '1002', '997'].map((price) => ladder.text(price, 'P&L'))).toEqual([
        '+1.498',
        '-0.001',
        '-2.499',
      ]);
      expect(ladder.cell('1005', 'P&L').dataset.exact).toBe('+1.50 USD after fees');
      await eventually(() => textOf(ladder.element), jasmine.stringMatching(/Long 0.5 at 1,001.00\s*-1.00/));

      await ladder.user.selectOptions(step, '5');
      await eventually(() => [ladder.text('995', 'Bid'), ladder.text('1000', 'Vol')], ['2.2500', '0.500']);
    });

    it('still shows the position when the market has left the view', async () => {
      await backend.user.place('buy', '0.5', '1001');
      fireEvent.wheel(ladder.grid, { deltaY: -2000 });
      await says('Market is below');
      await says('Long 0.5 at 1,001.00');
    });

    it('gives up Vol and then P&L as it narrows, and the keyboard skips them', async () => {
      const headings = () =>
        Array.from(ladder.grid.querySelectorAll('[role=columnheader]'), textOf).join(' ');
      ladder.element.style.width = '290px';
      await eventually(headings, 'Orders Bid Price Ask P&L');
      await ladder.user.click(ladder.grid);
      await ladder.user.keyboard('{ArrowRight}{ArrowRight}');
      await eventually(ladder.spoken, jasmine.stringMatching(/, no position$/));
      ladder.element.style.width = '240px';
      await eventually(headings, 'Orders Bid Price Ask');
    });

    it('follows the locale, and has the exact value of a rounded size', async () => {
      await backend.trader().place('sell', '12.3456', '1003');
      await eventually(() => ladder.text('1003', 'Ask'), '12.346');
      expect(ladder.cell('1001', 'Ask').dataset.exact).toBeUndefined();
      localeOverride.set('de-DE');
      await eventually(() => ladder.text('1.003', 'Ask'), '12,346');
      expect(ladder.cell('1.003', 'Ask').dataset.exact).toBe('12,3456');
    });

    it('goes back from a chosen step to its own', async () => {
      const step = ladder.getByLabelText('Row step');
      await ladder.user.selectOptions(step, '5');
      await ladder.user.selectOptions(step, await ladder.findByText('Auto'));
      await eventually(() => [step.value, ladder.text('999', 'Bid')], ['1', '1.0000']);
    });

    it('hands a clicked price to the ticket, and sends nothing, until it is armed', () => {
      const picks = [];
      TestBed.inject(PricePicks).picked.subscribe((pick) => picks.push(pick));
      click(ladder.cell('996', 'Bid'));
      expect(picks).toEqual([{ market: LOCAL_MARKET, price: '996' }]);
      expect(commands()).toEqual([]);
    });

    it('trades once for a double click, sets stops and alerts, and cancels on a right-click', async () => {
      await ladder.arm();
      const bid = ladder.cell('997', 'Bid');
      // An event's time is when it was made, so these are a double click however slowly they are handled.
      const press = ['pointerdown', 'pointerup'];
      for (const event of [...press, ...press].map((type) => pointerEvent(type, bid)))
        bid.dispatchEvent(event);
      click(ladder.cell('1004', 'Ask'));
      click(ladder.cell('995', 'Ask'), { shiftKey: true });
      click(ladder.cell('1006', 'Ask'), { altKey: true });

      expect(notices()).toContain('Alert set: BTC-USD at 1,006.');
      await eventually(() => [ladder.orderName('995'), commands()], ['Sell stop 1 at 995', []]);
      expect(await orders()).toEqual([
        'buy 1 at 997: working',
        'sell 1 at 1004: working',
        'sell 1 at null: waiting',
      ]);

      click(ladder.cell('997', 'Bid'), { button: 2 });
      await eventually(() => ladder.order('997'), null);
      await eventually(async () => (await orders())[0], 'buy 1 at 997: cancelled');
    });

    it('commits a drag on release, aborts it on Escape, and rolls it back with the reason', async () => {
      const release = (price) => point('pointerup', ladder.cell(price, 'Orders'));
      await backend.user.place('buy', '1', '997', { postOnly: true });
      await eventually(() => ladder.orderName('997'), 'Buy limit 1 at 997, 0 ahead');

      ladder.carry('997', '994');
      expect(ladder.text('994', 'Orders')).toBe('B 1');
      await ladder.user.keyboard('{Escape}');
      release('994');
      expect(ladder.text('994', 'Orders')).toBe('');
      expect(commands()).toEqual([]);
      expect(await orders()).toEqual(['buy 1 at 997: working']);

      ladder.carry('997', '1002');
      release('1002');
      await eventually(
        () => commands().map(({ state, problem }) => `${state}: ${problem?.detail}`),
        [jasmine.stringMatching(/^refused: .*post-only/i)],
      );
      await eventually(() => ladder.orderName('997'), 'Buy limit 1 at 997, 0 ahead');
      expect(ladder.order('1002')).toBeNull();

      ladder.carry('997', '995');
      release('995');
      await eventually(orders, ['buy 1 at 995: working']);
    });

    it('holds still under the pointer while the market jumps, and follows it afterwards', async () => {
      await ladder.arm();
      const [before, pressed] = [ladder.prices(), ladder.cell('996', 'Bid')];
      point('pointerenter', ladder.element);
      point('pointerdown', pressed);
      await backend.trader().send({ type: 'cancelAll' });
      await backend.trader().place('buy', '1', '1030');
      await backend.trader().place('sell', '1', '1031');
      await says('Market is above, at 1,030.00');
      expect(ladder.prices()).toEqual(before);

      point('pointerup', pressed);
      await eventually(orders, ['buy 1 at 996: working']);
      expect(ladder.prices()).toEqual(before);

      point('pointerleave', ladder.element);
      await eventually(() => ladder.text('1030', 'Bid'), '1.0000');
    });

    it('scrolls by the wheel as far as the lowest price, and goes back to the market', async () => {
      fireEvent.wheel(ladder.grid, { deltaY: -100_000 });
      await eventually(ladder.prices, jasmine.arrayContaining(['6000']));
      fireEvent.wheel(ladder.grid, { deltaY: 200_000 });
      await eventually(() => ladder.prices().at(-1), '1');

      await ladder.user.click(ladder.getByText(/^Market is above/, { selector: 'button' }));
      await eventually(() => ladder.text('1001', 'Ask'), '1.0000');
    });

    it('works by keyboard, and tells a screen reader of moves but not of ticks', async () => {
      const press = async (...keys) => {
        for (const key of keys) {
          await ladder.user.keyboard(`{${key}}`);
          TestBed.tick();
        }
      };
      await ladder.arm();
      ladder.getByText('Recentre').focus();
      await press('Tab', 'ArrowDown', 'ArrowLeft');
      expect(ladder.spoken()).toBe('999, buy, 1 bid');
      await backend.trader().place('buy', '2', '999');
      await eventually(() => ladder.text('999', 'Bid'), '3.0000');
      expect(ladder.spoken()).toBe('999, buy, 1 bid');

      await press('Enter', 'ArrowLeft');
      await eventually(() => ladder.orderName('999'), 'Buy limit 1 at 999, 3 ahead');
      await press('Enter', 'ArrowDown', 'ArrowDown', 'Enter');
      await eventually(() => ladder.orderName('997'), 'Buy limit 1 at 997, 0 ahead');
      await press('Delete');
      await eventually(orders, ['buy 1 at 997: cancelled']);

      await press('PageUp', 'PageUp');
      await says('Market is below');
      await press('Home');
      expect(ladder.spoken()).toBe('1,000, no orders');
    });

    it('says when its prices are stale, and places nothing from them', async () => {
      await ladder.arm();
      backend.goDown();
      await says('These prices are out of date.');
      click(ladder.cell('997', 'Bid'));
      expect(notices()).toContain(jasmine.stringContaining('No order was sent'));
      expect([ladder.order('997'), commands()]).toEqual([null, []]);

      backend.comeBack();
      await eventually(() => ladder.queryByText('These prices are out of date.'), null);
    });
  });

  it('takes its step from the last minutes, and has it again after a reload without them', async () => {
    const market = await backend.startVenueMarket();
    backend.venue.snapshot([['1000', '1']], [['1001', '1']]);
    for (const price of ['1000', '1070', '1000', '1070', '1000']) {
      backend.venue.time += 60_000;
      backend.venue.trade('buy', price, '1');
    }
    const stepOf = (ladder) => () => ladder.prices()[0] - ladder.prices()[1];
    const first = showLadder(market);
    await eventually(stepOf(first), 20);
    first.fixture.destroy();

    spyOn(TestBed.inject(API), 'candles').and.returnValue(throwError(() => new Error('No history.')));
    await eventually(stepOf(showLadder(market)), 20);
  });

  it('stays with the asks when the only bid is far off', async () => {
    await backend.trader().place('buy', '1', '1');
    for (const price of ['1001', '1002']) await backend.trader().place('sell', '1', price);
    const ladder = showLadder(await backend.market());
    await eventually(() => ladder.text('1001', 'Ask'), '1.0000');
  });

  it('says that it is loading, and then that an empty book has no prices', async () => {
    const ladder = showLadder(await backend.market());
    expect(textOf(ladder.element)).toContain('Loading the book…');
    await ladder.findByText('No prices yet');
    expect(ladder.prices()).toEqual([]);
  });

  it('gives the reason when a venue fails', async () => {
    const ladder = showLadder(await backend.startVenueMarket());
    backend.venue.emit({ kind: 'status', status: 'stale', reason: 'The venue refused the connection.' });
    await eventually(
      () => textOf(ladder.element),
      jasmine.stringContaining('These prices are out of date. The venue refused the connection.'),
    );
    expect(ladder.queryByText('No prices yet')).toBeNull();
  });
});
