import { ChangeDetectionStrategy, Component, computed, inject, input, output, signal } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { switchMap } from 'rxjs';
import { Dec } from '../../../domain/decimal';
import type { Position } from '../../../protocol/account';
import type { Market } from '../../../protocol/markets';
import { type AmountCheck, checkAmount } from '../../shared/format/amount-check';
import { formatNumber, formatTyped } from '../../shared/format/format';
import { AmountField } from '../../shared/widgets/amount-field';
import { BookFeed } from '../../state/market-data/book-feed';
import { previewPart } from './part-preview';

const PERCENTS = [25, 50, 75];

/** How much of a position to close at the market, with what that would net. */
@Component({
  selector: 'tb-part-form',
  imports: [AmountField],
  template: `
    <form (submit)="submit($event)">
      <fieldset class="form-group">
        <legend>Close a part</legend>
        <tb-amount-field
          label="Size to close"
          hint="At the market. The exits shrink to what remains."
          [unit]="market().base"
          [text]="text()"
          [check]="check()"
          [step]="market().lotSize"
          [echo]="preview()?.text"
          [tone]="preview()?.tone ?? 'muted'"
          (edited)="text.set($event)"
        />
        <div class="form-row even">
          @for (share of shares(); track share.percent) {
            <button
              type="button"
              class="button"
              [disabled]="share.text === '0'"
              (click)="text.set(share.text)"
            >
              {{ share.percent }}%
            </button>
          }
          <button type="submit" class="button primary" [disabled]="busy() || !check().value">
            Close part
          </button>
        </div>
      </fieldset>
    </form>
  `,
  styles: `
    /* Room for a second line, or the buttons would move as slippage comes and goes. */
    tb-amount-field {
      display: block;
      min-height: calc(var(--field-height, 30px) + 34px);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PartForm {
  readonly position = input.required<Position>();
  readonly market = input.required<Market>();
  readonly busy = input.required<boolean>();
  readonly chosen = output<string>();

  private readonly books = inject(BookFeed);
  private readonly book = toSignal(
    toObservable(computed(() => this.market().id)).pipe(
      switchMap((id) => this.books.watch(id, (book) => book)),
    ),
  );
  private readonly held = computed(() => Dec.parse(this.position().size).abs());

  protected readonly text = signal('');
  protected readonly shares = computed(() =>
    PERCENTS.map((percent) => {
      const share = this.held().times(new Dec(BigInt(percent), 2));
      return {
        percent,
        text: formatTyped(share.roundTo(Dec.parse(this.market().lotSize), 'floor').toString()),
      };
    }),
  );
  protected readonly check = computed((): AmountCheck => {
    const check = checkAmount(this.text(), this.market().lotSize, 'lot');
    return check.value?.greaterThan(this.held())
      ? { fault: `The position is only ${formatNumber(this.held().toString())}.` }
      : check;
  });
  protected readonly preview = computed(() => {
    const [{ value }, paint] = [this.check(), this.book()];
    const book = paint?.status === 'live' ? paint.view : undefined;
    return value && previewPart(this.position(), this.market(), value, book);
  });

  protected submit(event: Event): void {
    event.preventDefault();
    const { value } = this.check();
    if (value && !this.busy()) this.chosen.emit(value.toString());
  }
}
