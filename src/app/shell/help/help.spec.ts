import { within } from '@testing-library/dom';
import { eventually, textOf } from '../../testing/render';
import { saveLayout, showDesk, startDeskBackend } from '../testing/show-desk';

const strip = (desk) => desk.element.querySelector('[aria-label=Tour]');
const heading = (desk) => strip(desk) && textOf(strip(desk).querySelector('strong'));
const press = (desk, name) => desk.user.click(within(strip(desk)).getByText(name));

describe('A newcomer’s', () => {
  let backend;
  let desk;

  async function reload() {
    backend.reloadPage();
    desk = await showDesk();
    await desk.findPanel('Order book');
  }

  beforeEach(async () => {
    backend = await startDeskBackend();
    saveLayout(['book'], ['positions']);
    desk = await showDesk();
    await eventually(() => heading(desk), 'Welcome.');
  });

  it('tour outlines each panel that the layout has, and passes over the others', async () => {
    const outlined = () =>
      ['Order book', 'Positions'].filter(
        (name) => getComputedStyle(desk.panel(name)).outlineStyle !== 'none',
      );
    await Promise.all([desk.findPanel('Order book'), desk.findPanel('Positions')]);
    for (const expected of [
      ['The book.', ['Order book']],
      ['What you hold.', ['Positions']],
      ['There is more.', []],
    ]) {
      await press(desk, 'Next');
      await eventually(() => [heading(desk), outlined()], expected);
    }
    await press(desk, 'Done');
    await eventually(() => strip(desk), null);
  });

  it('tour says when a maximised panel hides the one that it speaks of', async () => {
    const hint = () => [heading(desk), textOf(strip(desk)).includes('press Restore')];
    await desk.user.dblClick(await desk.findTab('Order book'));
    await press(desk, 'Next');
    await eventually(hint, ['The book.', false]);
    await press(desk, 'Next');
    await eventually(hint, ['What you hold.', true]);
    await desk.user.click(desk.getByLabelText('Restore Order book'));
    await eventually(hint, ['What you hold.', false]);
  });

  it('tour takes no focus, and leaves the hotkeys working', async () => {
    await press(desk, 'Next');
    expect(document.activeElement).toBe(document.body);
    await desk.user.keyboard('{Shift>}[KeyA]{/Shift}');
    await eventually(desk.notices, jasmine.stringContaining('One-click trading is on'));
  });

  it('tour outlasts a reload, but does not start in a second window', async () => {
    await press(desk, 'Next');
    await reload();
    await eventually(() => heading(desk), 'The book.');
    sessionStorage.clear();
    await reload();
    expect(desk.element.querySelector('tb-tour').childElementCount).toBe(0);
  });

  it('tour stays away once it is skipped, until Help starts it again', async () => {
    await press(desk, 'Skip tour');
    await reload();
    expect(desk.element.querySelector('tb-tour').childElementCount).toBe(0);
    await desk.user.click((await desk.open('Help')).getByText('Take the tour'));
    await eventually(() => heading(desk), 'Welcome.');
    await desk.dialogCloses();
  });

  it('help leads to the hotkeys', async () => {
    await desk.user.click((await desk.open('Help')).getByText('Hotkeys'));
    expect(await desk.findDialog('Hotkeys')).not.toBeNull();
  });
});
