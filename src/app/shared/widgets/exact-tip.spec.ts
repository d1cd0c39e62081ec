import { Component, signal } from '@angular/core';
import { eventually, render } from '../../testing/render';
import { ExactTip } from './exact-tip';
import { Figure } from './figure';

@Component({
  imports: [ExactTip, Figure],
  template: `
    <div role="row">
      <button type="button">Cancel</button>
      <tb-figure [value]="size()" [room]="6" />
    </div>
    <tb-exact-tip />
  `,
})
class Host {
  size = signal('1906094199');
}

describe('The exact value of a compact figure', () => {
  let page;
  const tip = () => page.queryByRole('tooltip')?.textContent.trim();

  beforeEach(() => (page = render(Host)));

  it('shows while it is pointed at, and follows it', async () => {
    await page.user.hover(page.getByText('1.906B'));
    await eventually(tip, '1,906,094,199');
    page.fixture.componentInstance.size.set('2000000001');
    await eventually(tip, '2,000,000,001');
    await page.user.hover(page.getByRole('button'));
    await eventually(tip, undefined);
  });

  it('shows while it or a control in its row has the focus, until Escape', async () => {
    page.getByText('1.906B').focus();
    await eventually(tip, '1,906,094,199');
    await page.user.keyboard('{Escape}');
    await eventually(tip, undefined);
    page.getByRole('button').focus({ focusVisible: true });
    await eventually(tip, '1,906,094,199');
  });
});
