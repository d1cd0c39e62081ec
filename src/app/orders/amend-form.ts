import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  input,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { Dec } from '../../domain/decimal';
import type { Order } from '../../protocol/account';
import type { Intent } from '../../protocol/commands';
import type { Market } from '../../protocol/markets';
import { checkAmount } from '../ui/amount-check';

/** Edits an open order's price and size. Only what the user changed is sent. */
@Component({
  selector: 'tb-amend-form',
  template: `
    <form novalidate (submit)="$event.preventDefault(); save()">
      <span class="fault danger" role="status">{{ fault() }}</span>
      <label class="field">
        <span class="muted">New price</span>
        <input
          #priceInput
          inputmode="decimal"
          [value]="priceText()"
          [attr.aria-invalid]="!price().value"
          (input)="typedPrice.set(priceInput.value)"
        />
      </label>
      <label class="field">
        <span class="muted">New size</span>
        <input
          #sizeInput
          inputmode="decimal"
          [value]="sizeText()"
          [attr.aria-invalid]="!size().value"
          (input)="typedSize.set(sizeInput.value)"
        />
      </label>
      <button type="submit" class="button primary" [disabled]="fault()">Save</button>
      <button type="button" class="button" (click)="closed.emit()">Discard</button>
    </form>
  `,
  styles: `
    form {
      display: flex;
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
      width: 172px;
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
  readonly amended = output<Intent>();
  readonly closed = output();

  protected readonly typedPrice = signal<string | undefined>(undefined);
  protected readonly typedSize = signal<string | undefined>(undefined);
  protected readonly priceText = computed(() => this.typedPrice() ?? this.order().price ?? '');
  protected readonly sizeText = computed(() => this.typedSize() ?? this.order().size);
  protected readonly price = computed(() => checkAmount(this.priceText(), this.market().tickSize, 'tick'));
  protected readonly size = computed(() => checkAmount(this.sizeText(), this.market().lotSize, 'lot'));

  protected readonly fault = computed(() => {
    const failed = [this.price(), this.size()].find((check) => !check.value);
    if (failed?.choices) return `${failed.fault ?? ''} ${failed.choices.join(' or ')}?`;
    if (failed) return failed.fault ?? 'Enter a price and a size.';
    const { filled } = this.order();
    return this.size().value?.greaterThan(Dec.parse(filled))
      ? undefined
      : `The size must exceed the ${filled} filled.`;
  });

  private readonly priceInput = viewChild.required<ElementRef<HTMLInputElement>>('priceInput');

  constructor() {
    afterNextRender(() => this.priceInput().nativeElement.select());
  }

  protected save(): void {
    const order = this.order();
    const [price, size] = [this.price().value?.toString(), this.size().value?.toString()];
    const changes = { ...(price !== order.price && { price }), ...(size !== order.size && { size }) };
    if (Object.keys(changes).length > 0) this.amended.emit({ type: 'amend', orderId: order.id, ...changes });
    this.closed.emit();
  }
}
