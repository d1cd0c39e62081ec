import { fireEvent, within } from '@testing-library/dom';
import { eventually, textOf } from '../../testing/render';
import { saveLayout, showDesk, startDeskBackend } from '../testing/show-desk';

describe('The workspace', () => {
  let backend, desk;

  beforeEach(async () => (backend = await startDeskBackend()));

  async function show(...groups) {
    saveLayout(...groups);
    desk = await showDesk();
    await eventually(
      () => [desk.tabs().length, desk.inFront().length],
      [groups.flat().length, groups.length],
    );
  }

  async function reload() {
    backend.reloadPage();
    desk = await showDesk();
  }

  const box = (name) => desk.panel(name).getBoundingClientRect();

  async function pressEnterOn(element) {
    element.focus();
    await desk.user.keyboard('{Enter}');
  }

  it('keeps a pinned panel on its market while linked ones follow the page', async () => {
    await backend.trader().place('buy', '1', '100');
    await backend.trader().place('sell', '2', '3000', { market: 'sim:ETH-USD' });
    const bitcoin = { bids: ['1 at 100'], asks: [] };
    const ether = { bids: [], asks: ['2 at 3000'] };
    const second = () => desk.levels('Order book 2');
    const pinTo = async (symbol) => {
      const options = await desk.open('Arrange Order book 2');
      await desk.user.type(options.getByLabelText('Pin to another market'), symbol.slice(0, 3));
      await desk.user.click(await options.findByRole('option', { name: new RegExp(symbol) }));
      await desk.dialogCloses();
    };
    await show(['book']);

    await desk.addPanel('Order book', 'Right of', 'Order book');
    await pinTo('ETH-USD');
    await desk.findTab('Order book 2 · sim:ETH-USD');
    await eventually(() => [desk.levels(), second()], [bitcoin, ether]);
    expect(box('Order book 2').left).toBeGreaterThanOrEqual(box('Order book').right);

    await pinTo('BTC-USD');
    await desk.user.type(desk.search(), 'eth{Enter}');
    await eventually(() => [desk.levels(), second()], [ether, bitcoin]);
    backend.reloadPage();
    desk = await showDesk('/trade/sim:ETH-USD');
    await eventually(() => [desk.levels(), second()], [ether, bitcoin]);

    await desk.user.click((await desk.open('Arrange Order book 2')).getByText('Link to the page'));
    await eventually(second, ether);
  });

  describe('by keyboard', () => {
    const outlined = () =>
      Array.from(desk.element.querySelectorAll('tb-panel-host'))
        .filter((host) => getComputedStyle(host, '::before').content !== 'none')
        .map((host) => host.querySelector('[role=region]')?.ariaLabel);

    it('chooses a tab, and outlines the active panel', async () => {
      await show(['trades', 'watchlist', 'positions'], ['ticket']);
      (await desk.findTab('Trades')).focus();
      for (const [key, name] of [
        ['ArrowRight', 'Watchlist'],
        ['End', 'Positions'],
        ['Home', 'Trades'],
      ]) {
        await desk.user.keyboard(`{${key}}{Enter}`);
        await eventually(outlined, [name]);
      }
      desk.panel('Order ticket').querySelector('input').focus();
      await eventually(outlined, ['Order ticket']);
    });

    it('resizes, moves and closes a panel, and never loses the focus', async () => {
      await show(['book'], ['positions']);
      const before = box('Order book');
      const arrange = desk.getByLabelText('Arrange Order book', { selector: 'button' });
      await pressEnterOn(arrange);
      let options = within(await desk.findDialog('Arrange Order book'));
      await pressEnterOn(options.getByText('Wider'));
      await eventually(() => box('Order book').width > before.width + 20, true);

      await desk.user.selectOptions(options.getByLabelText('Place'), 'Below');
      await pressEnterOn(options.getByText('Move'));
      await eventually(() => box('Order book').top >= box('Positions').bottom, true);
      await eventually(() => document.activeElement === arrange, true);

      await desk.user.keyboard('{Enter}');
      options = within(await desk.findDialog('Arrange Order book'));
      await pressEnterOn(options.getByText('Close panel'));
      await eventually(desk.inFront, ['Positions']);
      await eventually(() => document.activeElement.matches('[role=tab][aria-selected=true]'), true);
    });
  });

  it('maximises a panel by its menu or its tab, and restores the rest as they were', async () => {
    await show(['trades', 'watchlist', 'orders'], ['ticket']);
    const field = desk.panel('Order ticket').querySelector('input');
    const { width } = box('Trades');
    await desk.user.click((await desk.open('Arrange Trades')).getByText('Maximise'));
    await eventually(() => [desk.inFront(), box('Trades').width > 1.9 * width], [['Trades'], true]);

    await desk.closePanel('Trades');
    await eventually(() => [desk.inFront().length, desk.tabs()], [1, ['Watchlist', 'Orders']]);
    await pressEnterOn(await desk.findTab('Watchlist'));
    await desk.user.keyboard('{Escape}');
    await eventually(desk.inFront, ['Watchlist', 'Order ticket']);
    expect(field.isConnected).toBe(true);

    fireEvent.dblClick(await desk.findTab('Order ticket'));
    await eventually(desk.inFront, ['Order ticket']);
    await desk.user.click(desk.getByLabelText('Restore Order ticket'));
    await eventually(desk.inFront, ['Watchlist', 'Order ticket']);
  });

  it('says so when the browser blocks a panel’s own window', async () => {
    const open = spyOn(window, 'open').and.returnValue(null);
    await show(['book']);
    const options = await desk.open('Arrange Order book');
    await desk.user.click(options.getByText('Open in its own window'));
    expect(textOf(await options.findByRole('alert'))).toContain('blocked the window');
    expect(String(open.calls.argsFor(0)[0])).toContain('/trade/sim:BTC-USD?panel=book');
  });

  it('says that it has no panels once the last is closed', async () => {
    await show(['positions']);
    await desk.closePanel('Positions');
    await desk.findByText('No panels');
  });

  describe('with named layouts', () => {
    const choose = (text) => {
      const files = new DataTransfer();
      files.items.add(new File([text], 'mine.json', { type: 'application/json' }));
      const picker = desk.element.querySelector('dialog input[type=file][hidden][accept*=".json,"]');
      picker.files = files.files;
      fireEvent.change(picker);
    };

    it('carries on in a copy, goes back to the first, and deletes on a second press', async () => {
      await show(['positions'], ['orders']);
      let dialog = await desk.open('Workspace');
      await desk.user.type(dialog.getByLabelText('Layout name'), '<b>Lean</b>{Enter}');
      expect((await dialog.findByText('<b>Lean</b>')).ariaCurrent).toBe('true');
      await desk.user.click(dialog.getByLabelText('Close'));
      await desk.dialogCloses();
      await desk.closePanel('Orders');

      await desk.user.click((await desk.open('Workspace')).getByText('Default'));
      await eventually(desk.inFront, ['Positions', 'Orders']);

      dialog = await desk.open('Workspace');
      await desk.user.click(dialog.getByLabelText('Delete <b>Lean</b>'));
      await desk.user.click(await dialog.findByLabelText('Really delete <b>Lean</b>'));
      await eventually(() => dialog.queryByText('<b>Lean</b>'), null);
    });

    it('changes nothing for a file that is cut short or too large', async () => {
      await show(['positions'], ['orders']);
      const dialog = await desk.open('Workspace');
      const fault = () => textOf(dialog.getByRole('alert'));
      choose(localStorage.getItem('tickbook.layout.Default').slice(0, 100));
      await eventually(fault, 'mine.json was not imported. It is not valid JSON.');
      choose(' '.repeat(300_000));
      await eventually(fault, jasmine.stringContaining('larger than 200 kB'));
      expect(desk.inFront()).toEqual(['Positions', 'Orders']);
    });

    it('falls back from a damaged one with a message, and does not overwrite it', async () => {
      const damaged = '{"format":"tickbook-layout","version":1,"name":"Default","panels":[],"root":7}';
      localStorage.setItem('tickbook.layout.Default', damaged);
      desk = await showDesk();
      await desk.findByText(/The layout “Default” could not be opened\. Its arrangement is damaged\./);
      await desk.closePanel('Ladder');

      await reload();
      await desk.findTab('Chart');
      expect(desk.tabs()).not.toContain('Ladder');
      expect(localStorage.getItem('tickbook.layout.Default')).toBe(damaged);
    });
  });
});
