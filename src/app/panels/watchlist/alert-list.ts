import { ChangeDetectionStrategy, Component, computed, inject, input, linkedSignal } from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { checkAmount } from '../../shared/format/amount-check';
import { formatNumber } from '../../shared/format/format';
import { timeOfDay } from '../../shared/format/time';
import { PriceAlerts } from '../../state/alerts/price-alerts';

/** Every price alert, and a field that sets one on the given market. */
@Component({
  selector: 'tb-alert-list',
  template: `
    <form class="form-row" (submit)="$event.preventDefault(); add()">
      <label class="field">
        <input
          #price
          aria-label="Alert level"
          inputmode="decimal"
          autocomplete="off"
          [placeholder]="market().symbol + ' price'"
          [attr.aria-invalid]="fault() !== undefined"
          [value]="typed()"
          (input)="typed.set(price.value)"
        />
      </label>
      <button type="submit" class="button">Set alert</button>
    </form>
    @if (fault(); as text) {
      <p class="message danger" role="alert">{{ text }}</p>
    }
    <ul aria-label="Alerts">
      @for (alert of alerts.all(); track alert.market + alert.price) {
        @let text = alert.symbol + (alert.direction === 'up' ? ' ≥ ' : ' ≤ ') + grouped(alert.price);
        <li>
          <span [title]="alert.market">{{ text }}</span>
          @if (alert.reachedAt; as time) {
            <small class="warning">Reached {{ timeOfDay(time) }}</small>
          }
          <button
            type="button"
            class="icon-button"
            [attr.aria-label]="'Remove alert ' + text"
            (click)="alerts.remove(alert)"
          >
            ×
          </button>
        </li>
      }
    </ul>
  `,
  styles: `
    :host {
      display: grid;
      grid-template-columns: 100%;
      gap: 4px;
      margin-top: auto;
      padding: 8px 3px 4px var(--pad);
      border-top: 1px solid var(--line);
    }
    form {
      --control-height: 26px;
      padding-right: 9px;
    }
    li {
      display: flex;
      align-items: center;
    }
    span {
      flex: 1;
      overflow-wrap: anywhere;
    }
    small {
      font-size: var(--text-small);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AlertList {
  readonly market = input.required<Market>();

  protected readonly alerts = inject(PriceAlerts);
  private readonly marketId = computed(() => this.market().id);
  /** A price means nothing in another market. */
  protected readonly typed = linkedSignal({ source: this.marketId, computation: () => '' });
  protected readonly fault = linkedSignal<unknown, string | undefined>({
    source: () => [this.marketId(), this.typed()],
    computation: () => undefined,
  });
  protected readonly grouped = formatNumber;
  protected readonly timeOfDay = timeOfDay;

  protected add(): void {
    const {
      value,
      fault = 'Enter a price.',
      choices,
    } = checkAmount(this.typed(), this.market().tickSize, 'tick');
    if (!value) {
      this.fault.set(choices ? `${fault} ${choices.join(' or ')}?` : fault);
      return;
    }
    this.alerts.add(this.market(), value.toString());
    this.typed.set('');
  }
}
