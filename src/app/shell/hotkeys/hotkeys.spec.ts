import { TestBed } from '@angular/core/testing';
import { fireEvent, within } from '@testing-library/dom';
import { Tickers } from '../../state/market-data/tickers';
import { LOCAL_MARKET } from '../../testing/in-page-backend';
import { eventually, textOf } from '../../testing/render';
import { saveLayout, showDesk, startDeskBackend } from '../testing/show-desk';

describe('Hotkeys', () => {
  let backend, desk, ladder;

  const prices = () => Array.from(ladder.querySelectorAll('[role=rowheader]'), textOf);
  const orders = () => backend.user.orders();
  const oneClick = () => ladder.querySelector('[role=switch]');
  const press = (keys) => desk.user.keyboard(keys);
  const shifted = (code) => press(`{Shift>}[${code}]{/Shift}`);

  async function showLadder() {
    desk = await showDesk();
    ladder = await desk.findPanel('Ladder');
    await eventually(() => prices().includes('999'), true);
    // The size presets follow from the ticker's price.
    await eventually(() => TestBed.inject(Tickers).byMarket().get(LOCAL_MARKET)?.mark, '1000');
  }

  beforeEach(async () => {
    backend = await startDeskBackend();
    // Levels a dollar apart give the ladder a row for each dollar.
    for (const price of ['999', '998']) await backend.trader().place('buy', '9', price);
    for (const price of ['1001', '1002']) await backend.trader().place('sell', '9', price);
    saveLayout(['ladder']);
    await showLadder();
  });

  it('trade only when armed, once per press, and never while typing', async () => {
    await press('b');
    await eventually(desk.notices, jasmine.stringContaining('did nothing: one-click trading is off'));
    await shifted('KeyA');
    await within(ladder).findByRole('switch', { name: 'One-click trading', checked: true });

    fireEvent.keyDown(document.body, { key: '/', code: 'Slash' });
    await press('bs');
    expect(desk.search().value).toBe('bs');
    await press('{Escape}');

    fireEvent.keyDown(document.body, { key: 'b', code: 'KeyB' });
    for (let count = 0; count < 2; count++)
      fireEvent.keyDown(document.body, { key: 'b', code: 'KeyB', repeat: true });
    await press('2s');
    await eventually(orders, ['buy 1 at 999: working', 'sell 2 at 1001: working']);
    await shifted('KeyX');
    await eventually(orders, ['buy 1 at 999: cancelled', 'sell 2 at 1001: cancelled']);
  });

  it('recentre the ladder', async () => {
    fireEvent.wheel(ladder.querySelector('[role=grid]'), { deltaY: 2000 });
    await within(ladder).findByText(/Market is/);
    expect(prices()).not.toContain('999');
    await press('c');
    await eventually(() => prices().includes('999'), true);
  });

  it('buy, reverse, sell, flatten and open their sheet in a Cyrillic layout', async () => {
    const pressShifted = (code, key) => fireEvent.keyDown(document.body, { code, key, shiftKey: true });
    pressShifted('KeyA', 'Ф');
    for (const [code, key, position] of [
      ['KeyB', 'И', 'Long 1 at'],
      ['KeyR', 'К', 'Short 1 at'],
      ['KeyS', 'Ы', 'Short 2 at'],
      ['KeyF', 'А', 'No position'],
    ]) {
      pressShifted(code, key);
      await eventually(() => textOf(ladder), jasmine.stringContaining(position));
    }
    pressShifted('Digit7', '?');
    await desk.findDialog('Hotkeys');
  });

  it('send nothing on a book that is not live', async () => {
    await shifted('KeyA');
    backend.goDown();
    await within(ladder).findByText('These prices are out of date.');
    await shifted('KeyB');
    await eventually(desk.notices, jasmine.stringContaining('did nothing: the book is not live'));
  });

  it('flatten with one-click off, and say once that there is nothing left', async () => {
    await backend.user.place('buy', '1', '1001');
    await eventually(() => textOf(ladder), jasmine.stringContaining('Long 1'));
    await shifted('KeyF');
    await eventually(() => textOf(ladder), jasmine.stringContaining('No position'));
    for (const code of ['KeyF', 'KeyF', 'KeyF', 'KeyX']) await shifted(code);
    await eventually(desk.notices, jasmine.stringContaining('“Cancel all” did nothing: there is no order'));
    expect(desk.notices().match(/“Flatten” did nothing: there is no position/g)).toHaveSize(1);
  });

  it('say why they do nothing in a search, in a dialog, outside a replay and when switched off', async () => {
    const says = (text) => eventually(desk.notices, jasmine.stringContaining(text));
    await desk.user.click(desk.search());
    await press('{Shift>}F{/Shift}');
    await says('“Flatten” did nothing: you are typing in a field');
    await press('{Escape}[BracketRight]');
    await says('no recording is open');

    const sheet = await desk.open('Hotkeys');
    await shifted('KeyX');
    await says('“Cancel all” did nothing: a dialog is open');
    await desk.user.click(sheet.getByLabelText('Flatten: Shift+F'));
    await press('{Delete}');
    await desk.user.click(sheet.getByLabelText('Close'));
    await desk.dialogCloses();
    await shifted('KeyF');
    await says('“Flatten” did nothing: its hotkey is switched off');
  });

  describe('in their sheet', () => {
    it('are changed, unless the key is taken, and stay changed', async () => {
      await desk.user.click(oneClick());
      const sheet = await desk.open('Hotkeys');
      await press('s');
      await desk.user.click(sheet.getByLabelText('Join the bid: B'));
      await press('s');
      await eventually(
        () => textOf(sheet.getByRole('status')),
        jasmine.stringContaining('S is already “Join the ask”'),
      );
      await press('j');
      await sheet.findByLabelText('Join the bid: J');

      backend.reloadPage();
      await showLadder();
      await desk.user.click(oneClick());
      await press('b2j');
      await eventually(orders, ['buy 2 at 999: working']);
    });

    it('are kept by Escape, switched off by Delete, and restored', async () => {
      const sheet = await desk.open('Hotkeys');
      for (const [key, result] of [
        ['{Escape}', 'Flatten: Shift+F'],
        ['{Delete}', 'Flatten: Off'],
      ]) {
        await desk.user.click(sheet.getByLabelText('Flatten: Shift+F'));
        await sheet.findByLabelText('Flatten: Press a key');
        await press(key);
        await sheet.findByLabelText(result);
      }
      await desk.user.click(sheet.getByText('Restore defaults'));
      expect(textOf(await sheet.findByLabelText('Flatten: Shift+F'))).toBe('Shift+F');
    });
  });
});
