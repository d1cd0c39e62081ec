import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { COMMAND_LOOKS, ORDER_STATUS_LABELS } from '../orders/wording';
import { Trading } from '../trading/trading';

/** What has become of the ticket's last order, beside the button that sent it. */
@Component({
  selector: 'tb-order-outcome',
  template: `
    @if (outcome(); as outcome) {
      <p class="message" [class]="outcome.tone">Last order: {{ outcome.text }}</p>
    }
  `,
  host: { role: 'status' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrderOutcome {
  readonly commandId = input<string>();

  private readonly trading = inject(Trading);

  protected readonly outcome = computed(() => {
    const id = this.commandId();
    if (id === undefined) return undefined;

    const order = this.trading.orders().find(({ commandId }) => commandId === id);
    if (order) {
      const text = sentences(ORDER_STATUS_LABELS[order.status], order.reason);
      return { text, tone: order.reason ? 'warning' : 'muted' };
    }
    const command = this.trading.commands().find((queued) => queued.id === id);
    if (!command) return undefined;
    const { label, tone } = COMMAND_LOOKS[command.state];
    return { text: sentences(label, command.problem?.detail), tone };
  });
}

function sentences(state: string, reason = ''): string {
  return `${state.toLowerCase()}. ${reason}`;
}
