import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  output,
  viewChild,
} from '@angular/core';
import { Dec } from '../../../domain/decimal';
import type { Market } from '../../../protocol/markets';
import type { AmountCheck } from '../../shared/format/amount-check';
import { formatNumber, formatTyped } from '../../shared/format/format';
import { AmountField, type UnitChoice } from '../../shared/widgets/amount-field';
import { moneyStep } from '../../state/actions/exit-plan';
import { QuickTrade } from '../../state/actions/quick-trade';
import { SizePresets } from '../../state/actions/size-presets';
import type { Sizing } from './order-size';
import type { SizeUnit, TicketForm } from './ticket-form';

const UNITS: readonly SizeUnit[] = ['base', 'quote', 'share', 'risk'];
const SHARES = ['10', '25', '50', '75', '100'];

interface UnitLook {
  readonly name: string;
  readonly hint: string;
  readonly step: string;
  readonly start: string;
}

/** The ticket's size in any of its units, the size in the base that comes of it, and the presets. */
@Component({
  selector: 'tb-size-field',
  imports: [AmountField, SizePresets],
  template: `
    @let look = looks()[unit()];
    <tb-amount-field
      label="Size"
      [unit]="look.name"
      [text]="form().size"
      [check]="fullCheck()"
      [step]="look.step"
      [start]="start"
      [submitTried]="submitTried()"
      [hint]="look.hint"
      [echo]="echo()"
      (edited)="edited.emit({ size: $event })"
      [units]="units()"
      (unitChosen)="useUnit($event)"
    />
    @if (unit() === 'share') {
      <div class="shares" role="group" aria-label="Presets">
        @for (share of shares; track share) {
          <button
            type="button"
            class="button"
            [class.primary]="share === typed()"
            [attr.aria-pressed]="share === typed()"
            (click)="edited.emit({ size: share })"
          >
            {{ share }}%
          </button>
        }
      </div>
    } @else {
      <tb-size-presets
        aria-label="Presets"
        [market]="market()"
        [size]="unit() === 'base' ? typed() : undefined"
        (picked)="useSize($event)"
      />
    }
  `,
  styles: `
    .shares {
      display: flex;
      gap: var(--gap);
    }
    .button {
      flex: 1;
      justify-content: center;
      padding: 0;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SizeField {
  readonly market = input.required<Market>();
  readonly form = input.required<TicketForm>();
  readonly check = input.required<AmountCheck>();
  readonly sizing = input.required<Sizing>();
  readonly submitTried = input(false);
  readonly edited = output<Partial<TicketForm>>();

  private readonly quick = inject(QuickTrade);
  private readonly field = viewChild.required(AmountField);

  protected readonly shares = SHARES;
  protected readonly unit = computed(() => this.form().sizeUnit);
  protected readonly typed = computed(() => this.check().value?.toString());
  protected readonly looks = computed((): Record<SizeUnit, UnitLook> => {
    const { base, quote, lotSize } = this.market();
    const money = (cents: number): string => moneyStep(this.market()).times(Dec.of(cents)).toString();
    const [start = lotSize] = this.quick.sizePresets(this.market());
    return {
      base: { name: base, hint: `In steps of ${formatNumber(lotSize)}`, step: lotSize, start },
      quote: { name: quote, hint: 'Its value, before the fee', step: money(1000), start: money(100_000) },
      share: { name: '% power', hint: 'Of buying power, with the fee', step: '1', start: '10' },
      risk: {
        name: `${quote} risk`,
        hint: 'Lost at the stop, with fees and slippage',
        step: money(100),
        start: money(1000),
      },
    };
  });
  protected readonly units = computed((): UnitChoice => ({
    label: 'Amount given in',
    chosen: this.unit(),
    options: UNITS.map((value) => ({ value, name: this.looks()[value].name })),
  }));
  protected readonly start = computed(() => this.looks()[this.unit()].start);
  protected readonly fullCheck = computed(() => ({
    ...this.check(),
    fault: this.check().fault ?? this.sizing().fault,
  }));
  protected readonly echo = computed(() => {
    const { size } = this.sizing();
    if (this.unit() === 'base' || !this.check().value) return undefined;
    if (size) return `Comes to ${formatNumber(size.toString())} ${this.market().base}`;
    const lacksStop = this.unit() === 'risk' && !this.form().stopLoss.text;
    return `The size follows from the ${lacksStop ? 'stop-loss below' : 'price'}`;
  });

  lacksValue(): boolean {
    return this.field().lacksValue();
  }

  focus(): void {
    this.field().focus();
  }

  /** A number is never left to be read in a unit that it was not typed for. */
  protected useUnit(index: number): void {
    const sizeUnit = UNITS[index] ?? 'base';
    if (sizeUnit === 'base') this.useSize(this.sizing().size?.toString() ?? '');
    else this.edited.emit({ sizeUnit, size: '' });
  }

  protected useSize(size: string): void {
    this.edited.emit({ sizeUnit: 'base', size: formatTyped(size) });
  }
}
