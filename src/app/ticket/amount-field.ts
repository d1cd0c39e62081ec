import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  input,
  output,
  viewChild,
} from '@angular/core';
import type { AmountCheck } from '../ui/amount-check';

let nextId = 0;

/** A price or size input. The line under it echoes what was understood, or says what is wrong. */
@Component({
  selector: 'tb-amount-field',
  template: `
    <div class="field">
      <label class="muted" [for]="id">{{ label() }}</label>
      <input
        #input
        inputmode="decimal"
        autocomplete="off"
        spellcheck="false"
        [id]="id"
        [value]="text()"
        [disabled]="disabled()"
        [placeholder]="placeholder()"
        [attr.aria-invalid]="fault() !== undefined"
        [attr.aria-describedby]="id + '-note'"
        (input)="edited.emit(input.value)"
      />
      <span class="muted">{{ unit() }}</span>
    </div>
    <p [id]="id + '-note'" [class]="fault() ? 'danger' : 'muted'">
      @if (fault()) {
        {{ fault() }}
        @for (choice of check().choices; track choice) {
          <button type="button" class="button" (click)="edited.emit(choice); focus()">{{ choice }}</button>
        }
      } @else if (check().value; as value) {
        Read as {{ value }} {{ unit() }}
      } @else {
        {{ hint() }}
      }
    </p>
  `,
  styles: `
    .field {
      height: 34px;
    }
    .field:has(:disabled) {
      background: none;
    }
    input {
      font-size: var(--text-large);
      text-align: right;
    }
    p {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 0 4px;
      min-height: 22px;
      margin-bottom: 2px;
      font-size: var(--text-small);
      overflow-wrap: anywhere;
    }
    .button {
      height: 18px;
      padding: 0 6px;
      color: var(--text);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AmountField {
  readonly label = input.required<string>();
  readonly unit = input.required<string>();
  readonly text = input.required<string>();
  readonly check = input.required<AmountCheck>();
  readonly hint = input('');
  readonly placeholder = input('');
  readonly disabled = input(false);
  /** Set once the user has tried to submit: from then on, a blank field is a fault. */
  readonly demanded = input(false);
  readonly edited = output<string>();

  protected readonly id = `amount-${nextId++}`;
  protected readonly fault = computed(() => {
    const { value, fault } = this.check();
    const missing = this.demanded() && !this.disabled() && !value;
    return fault ?? (missing ? `Enter a ${this.label().toLowerCase()}.` : undefined);
  });

  private readonly input = viewChild.required<ElementRef<HTMLInputElement>>('input');

  focus(): void {
    this.input().nativeElement.focus();
  }
}
