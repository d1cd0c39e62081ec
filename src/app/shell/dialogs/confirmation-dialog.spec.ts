import { TestBed } from '@angular/core/testing';
import { Confirmations } from '../../state/actions/confirmations';
import { eventually, render, textOf } from '../../testing/render';
import { ConfirmationDialog } from './confirmation-dialog';

const QUESTION = {
  heading: 'Check this order',
  action: 'Buy 5 BTC at 200',
  reasons: ['It is far from the market.'],
  confirmLabel: 'Buy anyway',
};

describe('The confirmation dialog', () => {
  let page, dialog, opener, answers;

  beforeEach(async () => {
    TestBed.configureTestingModule({ providers: [Confirmations] });
    page = render(ConfirmationDialog);
    opener = page.element.appendChild(document.createElement('button'));
    opener.focus();
    answers = [];
    TestBed.inject(Confirmations)
      .ask(QUESTION)
      .subscribe({ next: () => answers.push('agreed'), complete: () => answers.push('over') });
    dialog = await page.findByRole('dialog', { name: 'Check this order' });
  });

  const closes = () =>
    eventually(() => [dialog.isConnected, document.activeElement === opener], [false, true]);

  it('is a modal that says what will be done and why it asks, and does it once', async () => {
    expect(dialog.matches(':modal')).toBeTrue();
    expect(textOf(dialog)).toMatch(/Buy 5 BTC at 200\s*It is far from the market\./);
    await page.user.click(page.getByRole('button', { name: 'Buy anyway' }));
    await closes();
    expect(answers).toEqual(['agreed', 'over']);
  });

  it('starts on the safe answer, so that a second Enter sends nothing', async () => {
    await page.user.keyboard('{Enter}');
    await closes();
    expect(answers).toEqual(['over']);
  });

  it('takes being closed as a no', async () => {
    await page.user.click(page.getByRole('button', { name: 'Close' }));
    await closes();
    expect(answers).toEqual(['over']);
  });
});
