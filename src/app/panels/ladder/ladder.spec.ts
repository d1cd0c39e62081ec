import { TestBed } from '@angular/core/testing';
import { fireEvent } from '@testing-library/dom';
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
      expect([ladder.text('1005', 'P&L'), ladder.text('997', 'P&L')]).toEqual(['+2.000', '-2.000']);
      await says('Long 0.5 at 1,001.00');

      await ladder.user.selectOptions(step, '5');
      await eventually(() => [ladder.text('995', 'Bid'), ladder.text('1000', 'Vol')], ['2.2500', '0.500']);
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
      expect(ladder.spoken()).toBe('1000, no orders');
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
