import { within } from '@testing-library/dom';
import { BOOK_HEADER, csv, row, START } from '../../../worker/replay/testing/invented-market';
import { timeOfDay } from '../../shared/format/time';
import { eventually, textOf } from '../../testing/render';
import { dateAndClock } from './testing/replay-bar-driver';
import { BOOK_ROWS, bookOf, MINUTE, showDeskForReplay } from './testing/show-replay';

/** A Kraken recording: an empty book, whose checksum is 0, and then a bid that does not match its checksum. */
function wrongChecksumFile() {
  const instruments = [{ symbol: 'BTC/USD', tickSize: '0.1', lotSize: '0.00000001' }];
  const frame = (ms, type, bids, checksum) => ({
    t: (START + ms) * 1000,
    ws: JSON.stringify({ channel: 'book', type, data: [{ symbol: 'BTC/USD', bids, asks: [], checksum }] }),
  });
  const lines = [
    { format: 'tickbook-recording', version: 1, venue: 'kraken', depth: 25, instruments },
    frame(0, 'snapshot', [], 0),
    frame(1, 'update', [{ price: 100, qty: 1 }], 1),
  ];
  return new File([lines.map((line) => `${JSON.stringify(line)}\n`).join('')], 'kraken.jsonl');
}

describe('A recording dropped on the page', () => {
  it('plays, steps, seeks and ends', async () => {
    const desk = await showDeskForReplay(['book'], ['trades']);
    const { replay } = desk;
    await desk.openPaused();

    await replay.press('Step');
    await replay.reaches(START + 2 * MINUTE);
    await eventually(desk.levels, bookOf(6, 4));
    await replay.press('Step');
    await eventually(desk.tape, [['Buy', '1', '100.5']]);

    replay.slideToStart();
    expect(replay.status()).toBe('Account reset');
    await replay.reaches(START);
    await eventually(desk.tape, []);

    await replay.type(START + 11 * MINUTE);
    await eventually(
      () => replay.alert(),
      jasmine.stringContaining(`to ${dateAndClock(START + 10 * MINUTE)}`),
    );
    await replay.seek(START + 9 * MINUTE);
    await replay.choose('Speed', '100×');
    await replay.press('Play');
    await eventually(desk.bookStatus, 'Ended');
    await eventually(desk.levels, bookOf(7, 3));
  });

  it('obeys its keys, and never calls its book live', async () => {
    const desk = await showDeskForReplay(['book'], ['ladder'], ['depth'], ['heatmap']);
    const badges = () => Array.from(desk.element.querySelectorAll('tb-book-status-badge'), textOf);
    const { replay, user } = desk;
    await desk.openPaused();
    await eventually(badges, Array(4).fill('Paused'));

    await user.keyboard('[Period]');
    await replay.reaches(START + 2 * MINUTE);
    await user.keyboard('[BracketRight][BracketRight]{Shift>}[BracketRight][Period][Period][Comma]{/Shift}');
    await replay.reaches(START + 3 * MINUTE + 20_000);
    await eventually(() => replay.field('Speed').value, '2×');
    await user.keyboard('[Space]');
    await eventually(badges, Array(4).fill('Replay'));
    await user.keyboard('[Space]');
    await eventually(desk.bookStatus, 'Paused');

    await replay.seek(START + 9 * MINUTE);
    await user.keyboard('[BracketLeft]{Shift>}[BracketLeft]{/Shift}');
    await replay.reaches(START + 8 * MINUTE - 10_000);
    await replay.seek(START + 10 * MINUTE);
    await user.keyboard('[Space]');
    await eventually(desk.notices, jasmine.stringContaining('did nothing: the recording is over'));
  });

  it('tells of the main account’s alerts and fills, as that account’s', async () => {
    const alert = { market: 'sim:BTC-USD', symbol: 'BTC-USD', price: '50', direction: 'down', since: 0 };
    localStorage.setItem('tickbook.alerts', JSON.stringify({ version: 1, value: [alert] }));
    const desk = await showDeskForReplay(['book'], ['ticket'], ['orders'], ['positions']);
    (await desk.ticket()).place('Buy', 'limit', { Price: '50', Size: '1' });
    await eventually(desk.orders, [['Buy', '1', '50', 'Working']]);
    await desk.openPaused();

    await desk.backend.trader('other').place('sell', '1', '50');
    for (const text of ['Price alert: BTC-USD fell to 50.', 'Limit order: bought 1 sim:BTC-USD at 50'])
      await eventually(desk.notices, jasmine.stringContaining(`Main account: ${text}`));
  });

  it('sets an alert again on going back to before it was reached', async () => {
    const desk = await showDeskForReplay(['book'], ['watchlist'], ['trades']);
    const alerts = () => textOf(desk.panel('Watchlist').querySelector('[aria-label=Alerts]'));
    await desk.openPaused();
    await desk.replay.seek(START + MINUTE);
    await desk.user.type(await desk.findByLabelText('Alert level'), '100.5{Enter}');
    for (const back of [START + 2 * MINUTE, START]) {
      await desk.replay.seek(START + 4 * MINUTE);
      await eventually(alerts, jasmine.stringContaining(`Reached ${timeOfDay(START + 2.5 * MINUTE)}`));
      await desk.replay.seek(back);
      await eventually(alerts, jasmine.stringMatching(/≥ 100\.5\s*×$/));
    }
  });

  it('keeps the search among its own markets', async () => {
    const desk = await showDeskForReplay(['book']);
    await desk.openPaused();

    await desk.user.type(desk.search(), 'eth{Enter}');
    await eventually(desk.path, '/replay/replay:ETH-USD');
    await eventually(desk.levels, { bids: ['1 at 9'], asks: ['1 at 11'] });
    await desk.replay.choose('Market', 'BTC-USD');
    await eventually(desk.levels, bookOf(5, 4));
  });

  it('is refused with the line and the cause if it is bad, and the desk carries on', async () => {
    const desk = await showDeskForReplay(['ticket'], ['orders'], ['positions']);
    const card = () => desk.element.querySelector('section[aria-label="Opening a recording"]');
    const rows = [...BOOK_ROWS.slice(0, 2), row(5, 'false,bid,<b>,1'), ...BOOK_ROWS.slice(4)];
    await desk.drop(new File([csv(BOOK_HEADER, rows)], 'bad.csv'));
    await eventually(
      () => textOf(card().querySelector('[role=alert]')),
      jasmine.stringMatching(/Cannot play bad\.csv.*Line 4: .*<b>/),
    );

    (await desk.ticket()).place('Buy', 'limit', { Price: '50', Size: '1' });
    await eventually(desk.orders, [['Buy', '1', '50', 'Working']]);
    await desk.user.click(within(card()).getByRole('button', { name: 'Dismiss' }));
    await eventually(card, null);
    expect(desk.runningWorkers()).toBe(0);
  });

  it('says what is in doubt: a repaired book, a guessed pair and empty trades', async () => {
    const desk = await showDeskForReplay(['book']);
    const rows = ['true,ask,101,1', 'false,ask,103,1', 'false,bid,102,3'].map((cells, ms) =>
      row(ms, cells, '<b>@1'),
    );
    await desk.drop(new File([], 'trades.csv'), new File([csv(BOOK_HEADER, rows)], 'book.csv'));

    await eventually(desk.levels, { bids: ['3 at 102'], asks: ['1 at 103'] });
    expect(textOf(desk.panel('Order book'))).toContain('1 repair');
    expect(textOf(desk.replay.element)).toContain('1 repair, 2 warnings');
    expect(within(desk.element).getAllByRole('note').map(textOf)).toEqual([
      jasmine.stringMatching(/pair is a guess.*<B>@1 priced in USD/),
      jasmine.stringMatching(/trades file is empty/),
    ]);
  });

  it('replaces the one that is open, and shows its failed check', async () => {
    const desk = await showDeskForReplay(['book']);
    await desk.openPaused();

    await desk.drop(wrongChecksumFile());
    await desk.user.click(await desk.findByText(/^1 failed check/));
    const findings = within(desk.replay.element).getByRole('list', { name: 'Findings' });
    expect(findings.checkVisibility()).toBeTrue();
    expect(textOf(findings)).toMatch(/Line 3, BTC\/USD: .*checksum/);
    await eventually(desk.bookStatus, 'Stale');
    expect(desk.runningWorkers()).toBe(1);
  });
});
