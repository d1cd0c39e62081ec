import { eventually, render, textOf } from '../../testing/render';
import { Tabs } from './tabs';

const TABS = [
  { id: 'open', label: 'Open', count: 2 },
  { id: 'closed', label: 'Closed', count: 0 },
  { id: 'fills', label: 'Fills' },
];

describe('Tabs', () => {
  let row;

  beforeEach(() => (row = render(Tabs, { tabs: TABS, selected: 'closed' })));

  const tab = (name) => row.getByRole('tab', { name });

  async function expectOn(label) {
    await eventually(() => row.getAllByRole('tab', { selected: true }).map(textOf), [label]);
    expect(document.activeElement).toBe(tab(label));
    expect(row.getAllByRole('tab').filter(({ tabIndex }) => tabIndex === 0)).toEqual([tab(label)]);
  }

  it('shows a count unless it is nought, and chooses a tab that is clicked', async () => {
    expect(row.getAllByRole('tab').map(textOf)).toEqual(['Open 2', 'Closed', 'Fills']);
    await row.user.click(tab('Fills'));
    await expectOn('Fills');
    expect(row.fixture.componentInstance.selected()).toBe('fills');
  });

  it('chooses by the arrow keys, which wrap around, and by Home and End', async () => {
    tab('Closed').focus();
    for (const [key, label] of [
      ['ArrowRight', 'Fills'],
      ['ArrowRight', 'Open 2'],
      ['ArrowLeft', 'Fills'],
      ['Home', 'Open 2'],
      ['End', 'Fills'],
      ['ArrowLeft', 'Closed'],
    ]) {
      await row.user.keyboard(`{${key}}`);
      await expectOn(label);
    }
  });

  it('leaves the other arrows, and the browser’s own chords, alone', async () => {
    tab('Closed').focus();
    await row.user.keyboard('{ArrowDown}{Alt>}{ArrowRight}{/Alt}');
    expect(row.fixture.componentInstance.selected()).toBe('closed');
  });

  it('moves on from a tab that was clicked, among the tabs that there are now', async () => {
    await row.user.click(tab('Open 2'));
    row.setInputs({ tabs: [TABS[0], TABS[2], { id: 'more', label: 'More' }] });
    await row.user.keyboard('{ArrowRight}');
    await expectOn('Fills');
    await row.user.keyboard('{End}');
    await expectOn('More');
  });
});
