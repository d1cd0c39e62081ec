import { TestBed } from '@angular/core/testing';
import { fireEvent, within } from '@testing-library/dom';
import { localeOverride } from '../../shared/format/locale';
import { LOCAL_MARKET, startBackend } from '../../testing/in-page-backend';
import { eventually, render, textOf } from '../../testing/render';
import { QuickBar } from './quick-bar';
import { QuickTrade } from './quick-trade';

describe('The quick bar', () => {
  let backend, bar;

  beforeEach(async () => {
    backend = await startBackend();
    await backend.trader().place('sell', '1', '65000');
    bar = render(QuickBar, { market: await backend.market(LOCAL_MARKET) });
    await bar.findByRole('button', { name: '0.01' });
  });

  const preview = () => textOf(bar.getByRole('group', { name: 'Gain and loss' }));

  async function edit() {
    await bar.user.click(bar.getByRole('button', { name: 'Edit presets' }));
    const dialog = within(await bar.findByRole('dialog'));
    const fill = (name, value) =>
      fireEvent.input(dialog.getByRole('textbox', { name }), { target: { value } });
    const press = (name) => bar.user.click(dialog.getByRole('button', { name }));
    return { dialog, fill, press };
  }

  it('previews its bracket after fees, on the quick size', async () => {
    await bar.user.selectOptions(bar.getByLabelText('Quick bracket'), 'Tight');
    await eventually(preview, jasmine.stringContaining('After fees +3.44 / -2.27 USD'));
    await bar.user.click(bar.getByRole('button', { name: '0.1' }));
    await eventually(preview, jasmine.stringContaining('After fees +34.44 / -22.74 USD'));
  });

  it('shows the size in use even if it is no preset', async () => {
    const sizes = (pressed) => bar.getAllByRole('button', { pressed }).map((button) => textOf(button));
    TestBed.inject(QuickTrade).setSize(await backend.market(LOCAL_MARKET), '0.0007');
    await eventually(() => sizes(true), ['0.0007']);
    await bar.user.click(bar.getByRole('button', { name: '0.1' }));
    await eventually(() => [sizes(true), sizes(false)], [['0.1'], ['0.01', '0.02', '0.05']]);
  });

  it('saves a bracket by money and by price, and previews the side that it fits', async () => {
    const { dialog, fill, press } = await edit();
    await bar.user.selectOptions(dialog.getByLabelText('Loss given in'), 'money');
    await bar.user.selectOptions(dialog.getByLabelText('Profit given in'), 'price');
    for (const [name, value] of [
      ['Name', 'Short'],
      ['Stop loss', '5'],
      ['Take profit', '64000'],
    ])
      fill(name, value);
    await press('Save bracket');
    await dialog.findByText(`profit at 64,000, loss 5 USD, on ${LOCAL_MARKET}`);
    await press('Close');

    await bar.user.selectOptions(bar.getByLabelText('Quick bracket'), 'Short');
    await eventually(preview, jasmine.stringContaining('After fees +9.55 / -5.00 USD'));
  });

  it('saves a bracket in percent unless told otherwise', async () => {
    const { dialog, fill, press } = await edit();
    fill('Name', 'Mine');
    fill('Take profit', '7');
    fill('Stop loss', '3');
    await press('Save bracket');
    expect(await dialog.findByText('profit 7%, loss 3%')).toBeTruthy();
  });

  it('asks about an ambiguous preset, and writes a long one compactly', async () => {
    localeOverride.set('de-DE');
    const { dialog, fill, press } = await edit();
    fill('Preset sizes', '10.000');
    await press('Save sizes');
    await dialog.findByText('10.000: That is ambiguous. Did you mean 10000 or 10?');
    fill('Preset sizes', '0,5 100000000 1.000.000.000');
    await press('Save sizes');
    const presets = () =>
      Array.from(bar.element.querySelectorAll('[aria-pressed]'), (one) => [textOf(one), one.dataset.exact]);
    await eventually(presets, [
      ['0,5', undefined],
      ['100M', '100.000.000'],
      ['1B', '1.000.000.000'],
    ]);
  });
});
