import { ChangeDetectionStrategy, Component, computed, inject, input, output } from '@angular/core';
import { Dec } from '../../../domain/decimal';
import type { Market } from '../../../protocol/markets';
import type { AmountCheck } from '../../shared/format/amount-check';
import { QuickTrade } from '../../state/actions/quick-trade';
import { AmountField } from '../../shared/widgets/amount-field';
import { type FormCheck, shapeOf, type TicketForm } from './ticket-form';

/** The ticket's rarer options, folded away. Those in use are named on the fold, so none applies unseen. */
@Component({
  selector: 'tb-ticket-extras',
  imports: [AmountField],
  template: `
    <details>
      <summary>
        More options <span [class]="faulty() ? 'danger' : 'warning'">{{ inUse() }}</span>
      </summary>
      <div class="row">
        <select
          #presets
          aria-label="Bracket"
          [disabled]="!shape().takeProfit"
          (change)="usePreset(presets.value)"
        >
          <option value="" [selected]="!preset()">
            {{ bracketed() && !preset() ? 'Custom bracket' : 'No bracket' }}
          </option>
          @for (each of quick.bracketPresets(); track each.name) {
            <option [value]="each.name" [selected]="each === preset()">{{ each.name }}</option>
          }
        </select>
        <label>
          <input
            #reduce
            type="checkbox"
            [checked]="form().reduceOnly"
            (change)="edited.emit({ reduceOnly: reduce.checked })"
          />
          Reduce only
        </label>
      </div>
      @if (shape().takeProfit) {
        <tb-amount-field
          label="Take profit"
          unit="ticks"
          hint="A limit, placed as the entry fills"
          [text]="form().takeProfit"
          [check]="check().takeProfit"
          [echo]="distance(check().takeProfit)"
          (edited)="edited.emit({ takeProfit: $event })"
        />
        <tb-amount-field
          label="Stop loss"
          unit="ticks"
          hint="A stop, placed as the entry fills"
          [text]="form().stopLoss"
          [check]="check().stopLoss"
          [echo]="distance(check().stopLoss)"
          (edited)="edited.emit({ stopLoss: $event })"
        />
      }
      @if (shape().displaySize) {
        <tb-amount-field
          label="Iceberg"
          hint="How much the book shows at a time"
          [unit]="market().base"
          [text]="form().displaySize"
          [check]="check().displaySize"
          (edited)="edited.emit({ displaySize: $event })"
        />
      }
    </details>
  `,
  styles: `
    summary {
      color: var(--text-muted);
      font-size: var(--text-small);
      line-height: 20px;
      cursor: pointer;
    }
    summary span {
      margin-left: 4px;
    }
    .row,
    label {
      display: flex;
      align-items: center;
      justify-content: space-between;
      gap: 6px;
      color: var(--text-soft);
      white-space: nowrap;
    }
    .row {
      margin: 2px 0 6px;
    }
    select {
      min-width: 0;
    }
    select:disabled {
      opacity: 0.5;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TicketExtras {
  readonly market = input.required<Market>();
  readonly form = input.required<TicketForm>();
  readonly check = input.required<FormCheck>();
  readonly edited = output<Partial<TicketForm>>();

  protected readonly quick = inject(QuickTrade);
  protected readonly shape = computed(() => shapeOf(this.form()));
  protected readonly bracketed = computed(
    () => isTyped(this.check().takeProfit) || isTyped(this.check().stopLoss),
  );
  protected readonly preset = computed(() => {
    const { takeProfit, stopLoss } = this.check();
    return this.quick
      .bracketPresets()
      .find(
        ({ takeProfitTicks, stopLossTicks }) =>
          takeProfitTicks === takeProfit.value?.toNumber() && stopLossTicks === stopLoss.value?.toNumber(),
      );
  });
  protected readonly inUse = computed(() =>
    [
      this.bracketed() && 'bracket',
      isTyped(this.check().displaySize) && 'iceberg',
      this.form().reduceOnly && 'reduce only',
    ]
      .filter(Boolean)
      .join(', '),
  );
  protected readonly faulty = computed(() => {
    const { takeProfit, stopLoss, displaySize } = this.check();
    return [takeProfit, stopLoss, displaySize].some(({ fault }) => fault);
  });

  protected usePreset(name: string): void {
    const preset = this.quick.bracketPresets().find((each) => each.name === name);
    this.edited.emit({
      takeProfit: String(preset?.takeProfitTicks ?? ''),
      stopLoss: String(preset?.stopLossTicks ?? ''),
    });
  }

  protected distance({ value }: AmountCheck): string | undefined {
    const { tickSize, quote } = this.market();
    return value && `${value.times(Dec.parse(tickSize)).toString()} ${quote} from the entry's first fill`;
  }
}

function isTyped({ value, fault }: AmountCheck): boolean {
  return value !== undefined || fault !== undefined;
}
