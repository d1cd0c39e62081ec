import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Trading } from '../../state/trading/trading';
import { COMMAND_LOOKS, describeStatus } from '../../state/trading/wording';

/** Notices announce fills and refusals, so the ticket speaks only of the states that they leave out. */
const SPOKEN: Readonly<Partial<Record<string, string>>> = {
  Working: 'The order is in the book.',
  Waiting: 'The stop is set.',
  'Held back': 'The order is held back until your nearer orders go.',
  unknown: 'No reply yet. Asking the server again.',
};

/** What has become of the ticket's last order, beside the button that sent it. */
@Component({
  selector: 'tb-order-outcome',
  template: `
    <div role="status" aria-live="off">
      @if (outcome(); as outcome) {
        <p [class]="outcome.tone">Last order: {{ outcome.text }}</p>
      }
    </div>
    <span class="visually-hidden" aria-live="polite">{{ spoken() }}</span>
  `,
  styles: `
    p {
      margin-top: 2px;
      font-size: var(--text-small);
      overflow-wrap: anywhere;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrderOutcome {
  readonly commandId = input<string>();

  private readonly trading = inject(Trading);

  protected readonly outcome = computed(() => {
    const id = this.commandId();
    if (id === undefined) return undefined;

    // A bracket's exits carry the id of their entry's command.
    const order = this.trading.orders().find(({ commandId, parentId }) => commandId === id && !parentId);
    if (order) {
      const text = sentences(describeStatus(order), order.reason);
      return { state: describeStatus(order), text, tone: order.reason ? 'warning' : 'muted' };
    }
    const command = this.trading.commands().find((queued) => queued.id === id);
    if (!command) return undefined;
    const { label, tone } = COMMAND_LOOKS[command.state];
    return { state: command.state, text: sentences(label, command.problem?.detail), tone };
  });

  protected readonly spoken = computed(() => SPOKEN[this.outcome()?.state ?? ''] ?? '');
}

function sentences(state: string, reason = ''): string {
  return `${state.toLowerCase()}. ${reason}`;
}
