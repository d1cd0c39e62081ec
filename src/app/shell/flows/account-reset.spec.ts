import { ChangeDetectionStrategy, Component } from '@angular/core';
import { within } from '@testing-library/dom';
import { History } from '../../panels/history/history';
import { Positions } from '../../panels/positions/positions';
import { Results } from '../../panels/results/results';
import { startBackend } from '../../testing/in-page-backend';
import { columnsOf, eventually, render, rowsOf } from '../../testing/render';
import { ConfirmationDialog } from '../dialogs/confirmation-dialog';

@Component({
  selector: 'tb-account-panels',
  imports: [ConfirmationDialog, History, Positions, Results],
  template: '<tb-results /><tb-positions /><tb-history /><tb-confirmations />',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class AccountPanels {}

describe('A reset of the account', () => {
  it('starts the results again and restores the cash, and keeps the history', async () => {
    const backend = await startBackend();
    await backend.trader().place('sell', '1', '100');
    await backend.user.place('buy', '1', '100');
    const { element, user } = render(AccountPanels, {}, { width: 900 });
    const [results, positions, history, confirmations] = element.children;
    await within(results).findByText('Net profit');
    const balances = within(positions).getByRole('table', { name: 'Balances' });
    const dollars = () => rowsOf(balances)[0];
    expect(dollars()).toEqual(['999,999.95', '999,899.95', '999,899.95', '0.05']);

    await user.click(within(results).getByRole('button', { name: 'Reset account…' }));
    await user.click(await within(confirmations).findByRole('button', { name: 'Reset account' }));
    await within(results).findByText('No results yet');
    expect(dollars()).toEqual(['1,000,000.00', '1,000,000.00', '1,000,000.00', '0.00']);

    // A change of tab makes it ask the server again.
    await user.click(within(history).getByRole('tab', { name: 'All fills' }));
    await eventually(() => columnsOf(history, ['Role', 'Size']), [['Taker', '1']]);
    await user.click(within(history).getByRole('tab', { name: 'All orders' }));
    await eventually(() => columnsOf(history, ['Status', 'Size']), [['Filled', '1']]);
  });
});
