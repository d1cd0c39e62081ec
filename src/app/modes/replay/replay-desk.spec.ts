import { within } from '@testing-library/dom';
import { START } from '../../../worker/replay/testing/invented-market';
import { columnsOf, eventually, textOf } from '../../testing/render';
import { clock } from './testing/replay-bar-driver';
import { bookOf, MINUTE, showDeskForReplay } from './testing/show-replay';

describe('A replay’s practice account', () => {
  it('is reset by going back only once the user agrees, and is not the user’s own', async () => {
    const desk = await showDeskForReplay(['book'], ['ticket'], ['orders'], ['positions']);
    const { replay } = desk;
    (await desk.ticket()).place('Buy', 'limit', { Price: '50', Size: '1' });
    const own = [['Buy', '1', '50', 'Working']];
    await eventually(desk.orders, own);

    await desk.openPaused();
    const ticket = await desk.ticket();
    await eventually(desk.orders, []);
    ticket.place('Buy', 'market', { Size: '2' });
    await eventually(() => desk.orders(['Size']), [['2']]);
    await replay.seek(START + 4 * MINUTE);
    const position = [['replay:BTC-USD', '2', '100.5']];
    await eventually(desk.positions, position);

    await replay.type(START + MINUTE);
    await eventually(() => replay.question(), `Go back to ${clock(START + MINUTE)}?`);
    await replay.press('Stay here');
    await replay.reaches(START + 4 * MINUTE);
    expect(desk.positions()).toEqual(position);

    replay.slideToStart();
    expect(replay.question()).toBe(`Go back to ${clock(START)}?`);
    await replay.press('Stay here');
    expect(replay.field('Seek').value).toBe('200');

    await replay.type(START + MINUTE);
    await replay.press('Reset and go back');
    await replay.reaches(START + MINUTE);
    await eventually(desk.positions, []);
    await eventually(desk.levels, bookOf(5, 4));
    ticket.place('Sell', 'limit', { Price: '103', Size: '1' });
    await eventually(() => desk.orders(['Side', 'Price']), [['Sell', '103']]);

    expect(desk.runningWorkers()).toBe(1);
    await replay.press('Back to markets', 'link');
    await eventually(() => replay.question(), 'Close this recording?');
    await replay.press('Discard and close');
    await eventually(desk.orders, own);
    expect(desk.runningWorkers()).toBe(0);
  });

  it('is asked about before it is lost to a reload, a link or another file, if it holds anything', async () => {
    const desk = await showDeskForReplay(['book'], ['ticket'], ['orders'], ['positions']);
    const { replay } = desk;
    const reloadAsks = () => {
      // Karma's own handler would take the event for a real reload.
      const karmas = window.onbeforeunload;
      window.onbeforeunload = null;
      const asks = !dispatchEvent(new Event('beforeunload', { cancelable: true }));
      window.onbeforeunload = karmas;
      return asks;
    };
    await desk.openPaused();
    const ticket = await desk.ticket();
    expect(reloadAsks()).toBeFalse();

    ticket.place('Buy', 'limit', { Price: '99', Size: '1' });
    await eventually(
      desk.notices,
      jasmine.stringContaining('paused, so the order waits. Press Play (Space)'),
    );
    await eventually(reloadAsks, true);
    for (const leave of [
      () => replay.press('Back to markets', 'link'),
      () => desk.drop(new File([''], 'other.csv')),
    ]) {
      await leave();
      await eventually(() => replay.question(), 'Close this recording?');
      await replay.press('Stay here');
      await eventually(() => replay.question(), undefined);
    }
    expect([desk.path(), desk.orders(['Price'])]).toEqual(['/replay/replay:BTC-USD', [['99']]]);

    await desk.user.keyboard('{Shift>}[KeyX]{/Shift}');
    await eventually(reloadAsks, false);
    await replay.press('Back to markets', 'link');
    await eventually(desk.runningWorkers, 0);
  });

  it('is offered a settlement at the end, which Results counts', async () => {
    const desk = await showDeskForReplay(['book'], ['ticket'], ['results'], ['positions']);
    await desk.openPaused();
    (await desk.ticket()).place('Buy', 'market', { Size: '20' });
    await eventually(desk.notices, jasmine.stringContaining('Press Play'));
    await desk.replay.seek(START + 10 * MINUTE);

    const settle = await desk.findByText('Settle position');
    expect(textOf(settle.parentElement)).toMatch(
      /long 4 BTC.*last price, 100\.0 \(mid\), for a fee of 0\.\d\d USD/,
    );
    await desk.user.click(settle);
    await eventually(() => textOf(desk.panel('Results')), jasmine.stringContaining('-2.00'));
    expect(desk.queryByText('Settle position')).toBeNull();
  });

  it('is offered a settlement of every position, whichever market is on screen', async () => {
    const desk = await showDeskForReplay(['book'], ['ticket'], ['orders'], ['positions']);
    await desk.openPaused();
    (await desk.ticket()).place('Buy', 'market', { Size: '2' });
    await eventually(() => desk.orders(['Side']), [['Buy']]);
    await desk.replay.choose('Market', 'ETH-USD');
    await eventually(desk.levels, { bids: ['1 at 9'], asks: ['1 at 11'] });
    (await desk.ticket()).place('Sell', 'market', { Size: '1' });
    await eventually(() => desk.orders(['Side']), jasmine.arrayContaining([['Sell']]));
    await desk.replay.seek(START + 10 * MINUTE);

    const settle = await desk.findByText('Settle positions');
    expect(textOf(settle.parentElement)).toMatch(/long 2 BTC and short 1 ETH.*100\.0 \(mid\) and 10/);
    await desk.user.click(settle);
    await eventually(() => desk.positions().map(([, size]) => size), ['0', '0']);
  });

  it('stops asking for Play once that is pressed, and names no key on a touch screen', async () => {
    const match = matchMedia.bind(window);
    spyOn(window, 'matchMedia').and.callFake((query) => match(query.replace('(pointer: coarse)', 'all')));
    const desk = await showDeskForReplay(['book'], ['ticket'], ['positions']);
    await desk.openPaused();
    (await desk.ticket()).place('Buy', 'limit', { Price: '99', Size: '1' });
    await eventually(desk.notices, jasmine.stringContaining('Press Play to let it trade'));
    await desk.replay.press('Play');
    await eventually(() => desk.replay.status(), 'Playing');
    expect(desk.notices()).not.toContain('Press Play');
  });

  it('has history and results, and times orders by the recording’s clock', async () => {
    const desk = await showDeskForReplay(
      ['book'],
      ['ticket'],
      ['orders', 'results', 'history'],
      ['positions'],
    );
    const { replay, user } = desk;
    const show = async (name) => {
      await user.click(await desk.findTab(name));
      return desk.findPanel(name);
    };
    await desk.openPaused();
    const ticket = await desk.ticket();
    ticket.place('Buy', 'market', { Size: '1' });
    await eventually(() => desk.orders(['Side']), [['Buy']]);
    const placedAt = START + 4 * MINUTE;
    await replay.seek(placedAt);

    ticket.compose('Sell', 'stop', { 'Stop price': '98', Size: '1' });
    ticket.choose('Time in force', 'GTT');
    ticket.fill({ Expiry: '2s' });
    ticket.send();
    await eventually(() => desk.orders(['Side']), [['Sell']]);
    await replay.seek(placedAt + 1000);
    await eventually(() => desk.orders(['Status']), [['Waiting']]);
    await replay.seek(placedAt + 3000);
    await eventually(() => ticket.outcome(), jasmine.stringContaining('expired'));

    await user.click(within(desk.panel('Positions')).getByRole('button', { name: 'Flatten all' }));
    await eventually(() => desk.orders(['Side']), [['Sell']]);
    await replay.seek(placedAt + MINUTE);
    const results = await show('Results');
    await eventually(() => textOf(results), jasmine.stringMatching(/Realised before fees\s*-1\.00/));
    const history = await show('History');
    await eventually(
      () => columnsOf(history.querySelector('table'), ['Status']),
      [['Filled'], ['Expired'], ['Filled']],
    );

    const makeUrl = spyOn(URL, 'createObjectURL').and.callThrough();
    const download = spyOn(HTMLAnchorElement.prototype, 'click');
    await user.click(within(history).getByText('Export CSV'));
    await eventually(() => download.calls.count(), 1);
    const exported = await makeUrl.calls.mostRecent().args[0].text();
    expect(exported.split('\r\n').length).toBe(1 + 3 + 1);
  });
});
