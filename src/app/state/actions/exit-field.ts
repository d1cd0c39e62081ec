import { ChangeDetectionStrategy, Component, computed, input, output, viewChild } from '@angular/core';
import { Dec } from '../../../domain/decimal';
import { asChange, formatAmount, formatMoney, formatTyped } from '../../shared/format/format';
import { AmountField, type UnitChoice } from '../../shared/widgets/amount-field';
import type { ExitCheck, ExitText } from './exit-input';
import {
  EXIT_UNITS,
  exitAmount,
  type ExitBasis,
  type ExitRole,
  type ExitUnit,
  moneyStep,
  planExit,
} from './exit-plan';

const LOOKS = {
  takeProfit: { label: 'Take profit', unitLabel: 'Profit given in', startPercent: '1' },
  stopLoss: { label: 'Stop loss', unitLabel: 'Loss given in', startPercent: '0.5' },
} as const;

/** One exit by price, percent, ticks or money, with where that puts it and what it nets. */
@Component({
  selector: 'tb-exit-field',
  imports: [AmountField],
  template: `
    <tb-amount-field
      [label]="look().label"
      [unit]="unitNames()[value().unit]"
      [text]="value().text"
      [check]="check()"
      [step]="steps()[value().unit]"
      [start]="start"
      [hint]="hint()"
      [echo]="summary() ?? echo()"
      [tone]="check().warning ? 'warning' : 'muted'"
      (edited)="edited.emit({ unit: value().unit, text: $event })"
      [units]="units()"
      (unitChosen)="convert($event)"
    />
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ExitField {
  readonly exit = input.required<ExitRole>();
  readonly basis = input.required<ExitBasis>();
  readonly value = input.required<ExitText>();
  /** From `checkExit`, with any fault that the owner adds. */
  readonly check = input.required<ExitCheck>();
  /** The market's price, from which the arrow keys start while the entry is unknown. */
  readonly near = input<() => string | undefined>();
  readonly hint = input('');
  /** Said in place of where the exit goes and what it nets. */
  readonly summary = input<string>();
  readonly edited = output<ExitText>();

  private readonly field = viewChild.required(AmountField);

  protected readonly look = computed(() => LOOKS[this.exit()]);
  protected readonly unitNames = computed((): Record<ExitUnit, string> => {
    return { price: 'price', percent: '%', ticks: 'ticks', money: this.basis().market.quote };
  });
  protected readonly units = computed((): UnitChoice => ({
    label: this.look().unitLabel,
    chosen: this.value().unit,
    options: EXIT_UNITS.map((value) => ({ value, name: this.unitNames()[value] })),
  }));
  protected readonly steps = computed((): Record<ExitUnit, string> => {
    const { market } = this.basis();
    const money = moneyStep(market).times(Dec.of(100)).toString();
    return { price: market.tickSize, percent: '0.05', ticks: '1', money };
  });
  protected readonly start = computed(() => {
    const rule = { unit: 'percent', amount: Dec.parse(this.look().startPercent) } as const;
    const { unit } = this.value();
    const near = this.near()?.();
    const basis = { ...this.basis(), entry: this.basis().entry ?? (near ? Dec.parse(near) : undefined) };
    const { price } = planExit(this.exit(), rule, basis);
    return (
      unit === 'percent' ? rule.amount : price && exitAmount(this.exit(), unit, price, basis)
    )?.toString();
  });
  protected readonly echo = computed(() => {
    const { price, net, warning } = this.check();
    const { tickSize, quote } = this.basis().market;
    if (!price) return warning;
    const result = net ? `: ${asChange(formatMoney(net, quote)).text} ${quote} net` : '';
    return `At ${formatAmount(price.toString(), tickSize)}${result}${warning ? `. ${warning}` : ''}`;
  });

  focus(): void {
    this.field().focus();
  }

  /** The exit stays where it is. A number is never left to be read in a unit that it was not typed for. */
  protected convert(index: number): void {
    const unit = EXIT_UNITS[index] ?? 'price';
    const { price } = this.check();
    const amount = price && exitAmount(this.exit(), unit, price, this.basis());
    this.edited.emit({ unit, text: formatTyped(amount?.toString() ?? '') });
  }
}
