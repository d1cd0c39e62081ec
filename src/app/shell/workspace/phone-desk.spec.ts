import { TestBed } from '@angular/core/testing';
import { within } from '@testing-library/dom';
import { startBackend } from '../../testing/in-page-backend';
import { eventually, render, textOf } from '../../testing/render';
import { PhoneDesk } from './phone-desk';
import { StartUp } from './start-up';

describe('The phone’s desk', () => {
  it('shows a screen at a time, and both of its tab lists take Home and End', async () => {
    const backend = await startBackend();
    TestBed.inject(StartUp).passBook();
    const desk = render(PhoneDesk, { market: await backend.market() }, { width: 390, height: 800 });
    const chosen = (list) => within(desk.getByLabelText(list)).getByRole('tab', { selected: true });
    const inFront = () =>
      Array.from(
        desk.element.querySelectorAll(':not([inert]) > * > [role=region]'),
        (panel) => panel.ariaLabel,
      );
    const press = async (list, keys, label) => {
      chosen(list).focus();
      await desk.user.keyboard(keys);
      await eventually(() => textOf(chosen(list)), label);
    };
    await eventually(inFront, ['Order book', 'Order ticket']);

    await press('Screens', '{End}{ArrowLeft}', 'Account');
    await eventually(inFront, ['Orders', 'Positions']);
    await press('Panels', '{End}', 'Results');
    await press('Panels', '{Home}', 'Orders');
    await press('Screens', '{End}', 'Markets');
    await press('Panels', '{End}', 'Diagnostics');
    await eventually(inFront, ['Diagnostics']);
    await press('Screens', '{Home}', 'Trade');
    await eventually(inFront, ['Order book', 'Order ticket']);
  });
});
