import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  input,
  output,
  signal,
} from '@angular/core';
import { Dec } from '../../../domain/decimal';
import type { Order } from '../../../protocol/account';
import type { Market } from '../../../protocol/markets';
import { awaitsTrigger } from '../../../protocol/order-status';
import { type AmountCheck, checkAmount } from '../../shared/format/amount-check';
import { formatNumber, formatTyped } from '../../shared/format/format';
import { AmountField } from '../../shared/widgets/amount-field';
import type { Amendment } from '../actions/actions';

const LABELS = { stopPrice: 'New stop', price: 'New price', size: 'New size' } as const;

/** Edits an open order's prices and size. Only what the user changed is sent. */
@Component({
  selector: 'tb-amend-form',
  imports: [AmountField],
  template: `
    <form novalidate (submit)="$event.preventDefault(); save()">
      @for (field of fields(); track field.name) {
        <tb-amount-field
          [label]="field.label"
          unit=""
          [text]="field.text"
          [check]="field.check"
          [step]="field.step"
          [submitTried]="true"
          (edited)="type(field.name, $event)"
        />
      }
      <button type="submit" class="button primary" [disabled]="!isFit()">Save</button>
      <button type="button" class="button" (click)="closed.emit()">Discard</button>
    </form>
  `,
  styles: `
    form {
      display: flex;
      flex-wrap: wrap;
      justify-content: flex-end;
      align-items: start;
      gap: 0 6px;
      padding-top: 3px;
      text-align: left;
      white-space: normal;
    }
    tb-amount-field {
      --field-height: 24px;
      flex: 0 1 200px;
    }
    .button {
      margin-block: 1px 4px;
    }
  `,
  host: { '(keydown.escape)': 'closed.emit()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AmendForm {
  readonly order = input.required<Order>();
  readonly market = input.required<Market>();
  readonly amended = output<Amendment>();
  readonly closed = output();

  private readonly typed = signal<Amendment>({});

  protected readonly fields = computed(() => {
    const [order, { tickSize, lotSize }] = [this.order(), this.market()];
    return (['stopPrice', 'price', 'size'] as const)
      .filter((name) => (name === 'stopPrice' ? awaitsTrigger(order) : order[name] !== null))
      .map((name) => {
        const text = this.typed()[name] ?? formatTyped(order[name] ?? '');
        const step = name === 'size' ? lotSize : tickSize;
        const check =
          name === 'size' ? checkSize(text, lotSize, order.filled) : checkAmount(text, tickSize, 'tick');
        return { name, label: LABELS[name], text, step, check };
      });
  });

  protected readonly isFit = computed(() => this.fields().every(({ check }) => check.value));

  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    afterNextRender(() => host.querySelector('input')?.select());
  }

  protected type(name: keyof Amendment, text: string): void {
    this.typed.update((typed) => ({ ...typed, [name]: text }));
  }

  protected save(): void {
    const changes: Amendment = {};
    for (const { name, check } of this.fields()) {
      const value = check.value?.toString();
      if (value !== this.order()[name]) changes[name] = value;
    }
    if (Object.keys(changes).length > 0) this.amended.emit(changes);
    this.closed.emit();
  }
}

function checkSize(text: string, lotSize: string, filled: string): AmountCheck {
  const check = checkAmount(text, lotSize, 'lot');
  const isTooSmall = check.value && !check.value.greaterThan(Dec.parse(filled));
  return isTooSmall ? { fault: `The size must exceed the ${formatNumber(filled)} filled.` } : check;
}
