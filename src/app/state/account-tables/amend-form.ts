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
import { checkAmount } from '../../shared/format/amount-check';
import { formatNumber, formatTyped } from '../../shared/format/format';
import type { Amendment } from '../actions/actions';

const LABELS = { stopPrice: 'New stop', price: 'New price', size: 'New size' } as const;

/** Edits an open order's prices and size. Only what the user changed is sent. */
@Component({
  selector: 'tb-amend-form',
  template: `
    <form novalidate (submit)="$event.preventDefault(); save()">
      <span class="fault danger" role="status">{{ fault() }}</span>
      @for (field of fields(); track field.name) {
        <label class="field">
          <span class="muted">{{ field.label }}</span>
          <input
            #input
            inputmode="decimal"
            [value]="field.text"
            [attr.aria-invalid]="!field.check.value"
            (input)="type(field.name, input.value)"
          />
        </label>
      }
      <button type="submit" class="button primary" [disabled]="fault()">Save</button>
      <button type="button" class="button" (click)="closed.emit()">Discard</button>
    </form>
  `,
  styles: `
    form {
      display: flex;
      flex-wrap: wrap;
      justify-content: flex-end;
      align-items: center;
      gap: 6px;
      padding-block: 3px;
    }
    .fault {
      flex: 1;
      font-size: var(--text-small);
      text-align: left;
      white-space: normal;
    }
    .field {
      width: min(172px, 44cqw);
      height: 24px;
    }
    input {
      text-align: right;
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
        const check =
          name === 'size' ? checkAmount(text, lotSize, 'lot') : checkAmount(text, tickSize, 'tick');
        return { name, label: LABELS[name], text, check };
      });
  });

  protected readonly fault = computed(() => {
    const { filled } = this.order();
    for (const { name, check } of this.fields()) {
      if (check.choices) return `${check.fault ?? ''} ${check.choices.join(' or ')}?`;
      if (!check.value) return check.fault ?? 'Fill in every field.';
      if (name === 'size' && !check.value.greaterThan(Dec.parse(filled)))
        return `The size must exceed the ${formatNumber(filled)} filled.`;
    }
    return undefined;
  });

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
