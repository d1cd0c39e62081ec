import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  input,
  output,
  viewChild,
} from '@angular/core';
import type { AmountCheck } from '../../shared/format/amount-check';

let nextId = 0;

/** A price or size input. The line under it echoes what was understood, or says what is wrong. */
@Component({
  selector: 'tb-amount-field',
  template: `
    <div class="field">
      <label class="muted" [for]="id">{{ label() }}</label>
      <input
        #input
        [attr.inputmode]="keyboard()"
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
      <span class="unit muted">{{ unit() }}</span>
    </div>
    <p [id]="id + '-note'" [class]="fault() ? 'danger' : 'muted'">
      @if (fault()) {
        {{ fault() }}
        @for (choice of check().choices; track choice) {
          <button type="button" class="button" (click)="edited.emit(choice); focus()">{{ choice }}</button>
        }
      } @else if (echo()) {
        {{ echo() }}
      } @else if (check().value; as value) {
        Read as {{ value }} {{ unit() }}
      } @else {
        {{ hint() }}
      }
    </p>
  `,
  styles: `
    .field {
      height: 30px;
    }
    .field:has(:disabled) {
      background: none;
    }
    label {
      white-space: nowrap;
    }
    .unit {
      flex: none;
      max-width: 40%;
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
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
      min-height: 19px;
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
  /** What was understood, where there is more to say than the number. */
  readonly echo = input<string>();
  readonly keyboard = input<'decimal' | 'text'>('decimal');
  readonly placeholder = input('');
  readonly disabled = input(false);
  /** Set once the user has tried to submit: from then on, a blank field is a fault. */
  readonly submitTried = input(false);
  readonly edited = output<string>();

  protected readonly id = `amount-${nextId++}`;
  protected readonly fault = computed(
    () =>
      this.check().fault ??
      (this.submitTried() && this.lacksValue() ? `Enter a ${this.label().toLowerCase()}.` : undefined),
  );

  private readonly input = viewChild.required<ElementRef<HTMLInputElement>>('input');

  lacksValue(): boolean {
    return !this.disabled() && !this.check().value;
  }

  focus(): void {
    this.input().nativeElement.focus();
  }
}
