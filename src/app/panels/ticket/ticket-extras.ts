import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  output,
  viewChildren,
} from '@angular/core';
import type { AmountCheck } from '../../shared/format/amount-check';
import { formatTyped } from '../../shared/format/format';
import { AmountField } from '../../shared/widgets/amount-field';
import { EXIT_ROLES } from '../../state/actions/bracket-plan';
import { serves } from '../../state/actions/bracket-presets';
import { ExitField } from '../../state/actions/exit-field';
import type { ExitText } from '../../state/actions/exit-input';
import type { ExitRole } from '../../state/actions/exit-plan';
import { QuickTrade } from '../../state/actions/quick-trade';
import type { OrderPlan } from './order-plan';
import { type FormCheck, shapeOf, type TicketForm } from './ticket-form';

const HINTS: Readonly<Record<ExitRole, string>> = {
  takeProfit: 'A limit, placed as the entry fills',
  stopLoss: 'A stop, placed as the entry fills',
};

/** The ticket's rarer options, folded away. Those in use are named on the fold, so none applies unseen. */
@Component({
  selector: 'tb-ticket-extras',
  imports: [AmountField, ExitField],
  template: `
    <details #fold [open]="open()" (toggle)="toggled(fold)">
      <summary>
        More options
        <span [class]="faulty() ? 'danger' : inUse() ? 'warning' : ''">{{ inUse() || '(bracket…)' }}</span>
      </summary>
      <div class="row">
        <select
          #presets
          aria-label="Bracket"
          [disabled]="!shape().bracket"
          (change)="usePreset(presets.value)"
        >
          <option value="" [selected]="!preset()">
            {{ bracketed() && !preset() ? 'Custom bracket' : 'No bracket' }}
          </option>
          @for (each of brackets(); track each.name) {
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
      @if (shape().bracket) {
        @for (role of roles; track role) {
          <tb-exit-field
            [exit]="role"
            [basis]="plan().basis"
            [near]="near()"
            [hint]="hints[role]"
            [summary]="plan().dropsBracket ? 'Left off this order' : undefined"
            [value]="form()[role]"
            [check]="exits()[role]"
            (edited)="editExit(role, $event)"
          />
        }
      }
      @if (shape().displaySize) {
        <tb-amount-field
          label="Iceberg"
          hint="How much the book shows at a time"
          [unit]="market().base"
          [text]="form().displaySize"
          [check]="check().displaySize"
          [step]="market().lotSize"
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
      flex-wrap: wrap;
      margin: 2px 0 6px;
    }
    /* Leaves room for the foot, which grows by the bracket's figures and the last order. */
    tb-exit-field {
      display: block;
      scroll-margin-bottom: 60px;
    }
    select {
      flex: 1 1 116px;
      width: 0;
      text-overflow: ellipsis;
    }
    select:disabled {
      opacity: 0.5;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TicketExtras {
  readonly form = input.required<TicketForm>();
  readonly check = input.required<FormCheck>();
  readonly plan = input.required<OrderPlan>();
  readonly near = input.required<() => string | undefined>();
  readonly edited = output<Partial<TicketForm>>();

  private readonly quick = inject(QuickTrade);
  private readonly exitFields = viewChildren(ExitField);

  protected readonly roles = EXIT_ROLES;
  protected readonly hints = HINTS;
  protected readonly market = computed(() => this.plan().basis.market);
  /** A size from the risk needs the stop-loss, so choosing that opens the fold. */
  protected readonly open = linkedSignal<boolean, boolean>({
    source: computed(() => this.form().sizeUnit === 'risk'),
    computation: (byRisk, previous) => byRisk || (previous?.value ?? false),
  });
  protected readonly exits = computed(() => {
    const [typed, { exits }] = [this.check(), this.plan()];
    return {
      takeProfit: { ...typed.takeProfit, ...exits.takeProfit },
      stopLoss: { ...typed.stopLoss, ...exits.stopLoss },
    };
  });
  protected readonly brackets = computed(() =>
    this.quick.bracketPresets().filter((each) => serves(each, this.market())),
  );
  protected readonly shape = computed(() => shapeOf(this.form()));
  protected readonly bracketed = computed(
    () => isTyped(this.check().takeProfit) || isTyped(this.check().stopLoss),
  );
  protected readonly preset = computed(() =>
    this.brackets().find(({ name }) => name === this.form().bracketName),
  );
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
    const { takeProfit, stopLoss } = this.exits();
    return [takeProfit, stopLoss, this.check().displaySize].some(({ fault }) => fault);
  });

  focusStopLoss(): void {
    this.exitFields().at(-1)?.focus();
  }

  protected toggled(fold: HTMLDetailsElement): void {
    this.open.set(fold.open);
    if (fold.open) fold.querySelector('tb-exit-field:last-of-type')?.scrollIntoView({ block: 'nearest' });
  }

  protected editExit(role: ExitRole, typed: ExitText): void {
    this.edited.emit({ [role]: typed, bracketName: '' });
  }

  protected usePreset(bracketName: string): void {
    const preset = this.brackets().find(({ name }) => name === bracketName);
    const rules = preset ? this.quick.rulesIn(this.market(), preset, this.plan().basis.entry) : {};
    const typed = (role: ExitRole): ExitText => ({
      unit: (rules[role] ?? this.form()[role]).unit,
      text: formatTyped(rules[role]?.amount.toString() ?? ''),
    });
    this.edited.emit({ bracketName, takeProfit: typed('takeProfit'), stopLoss: typed('stopLoss') });
  }
}

function isTyped({ value, fault }: AmountCheck): boolean {
  return value !== undefined || fault !== undefined;
}
