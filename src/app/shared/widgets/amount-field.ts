import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  input,
  output,
  viewChild,
} from '@angular/core';
import type { AmountCheck } from '../format/amount-check';
import { formatNumber } from '../format/format';
import { stepAmount } from './step-amount';

const DIRECTIONS: Readonly<Partial<Record<string, number>>> = { ArrowUp: 1, ArrowDown: -1 };
const STEPS_WITH_SHIFT = 10;

let nextId = 0;

/** The units that a number can be given in. `label` names the choice for a screen reader. */
export interface UnitChoice {
  readonly label: string;
  readonly chosen: string;
  readonly options: readonly { readonly value: string; readonly name: string }[];
}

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
        [style.--length]="text().length"
        [disabled]="disabled()"
        [placeholder]="placeholder()"
        [attr.aria-invalid]="fault() !== undefined"
        [attr.aria-describedby]="id + '-note'"
        (input)="edited.emit(input.value)"
        (keydown)="stepByKey($event, input.value)"
      />
      @if (units(); as choice) {
        <select #select [attr.aria-label]="choice.label" (change)="unitChosen.emit(select.selectedIndex)">
          @for (option of choice.options; track option.value) {
            <option [value]="option.value" [selected]="option.value === choice.chosen">
              {{ option.name }}
            </option>
          }
        </select>
      } @else {
        <span class="unit muted">{{ unit() }}</span>
      }
    </div>
    <p [id]="id + '-note'" [class]="fault() ? 'danger' : tone()">
      @if (fault()) {
        {{ fault() }}
        @for (choice of check().choices; track choice) {
          <button type="button" class="button" (click)="edited.emit(choice); focus()">{{ choice }}</button>
        }
      } @else {
        {{ echo() ?? reading() ?? hint() }}
      }
    </p>
  `,
  styles: `
    .field {
      flex-wrap: wrap;
      justify-content: flex-end;
      gap: 0 6px;
      padding: 0 8px;
    }
    .field:has(input:disabled) {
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
    select {
      flex: none;
      max-width: 45%;
      height: 22px;
      margin-right: -6px;
      field-sizing: content;
    }
    /* A long number gets smaller type, and then a line of its own, rather than be cut off. */
    .field input {
      width: 0;
      min-width: min(100%, var(--length) * 1ch + 2px);
      height: calc(var(--field-height, 30px) - 2px);
      font-size: clamp(var(--text-small), 50cqw / max(1, var(--length)), var(--text-large));
      text-align: right;
    }
    p {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 0 4px;
      min-height: 18px;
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
  readonly units = input<UnitChoice>();
  readonly text = input.required<string>();
  readonly check = input.required<AmountCheck>();
  /** What an arrow key adds or takes away: the tick or the lot. Without it they do nothing. */
  readonly step = input<string>();
  /** Where an arrow key takes a blank field. It is asked only then, so that a moving price renders nothing. */
  readonly start = input<() => string | undefined>();
  readonly hint = input('');
  /** What was understood, where there is more to say than the number. */
  readonly echo = input<string>();
  /** The class that colours the line, while there is no fault. */
  readonly tone = input('muted');
  readonly keyboard = input<'decimal' | 'text'>('decimal');
  readonly placeholder = input('');
  readonly disabled = input(false);
  /** Set once the user has tried to submit: from then on, a blank field is a fault. */
  readonly submitTried = input(false);
  readonly edited = output<string>();
  /** The index of the option. */
  readonly unitChosen = output<number>();

  protected readonly id = `amount-${nextId++}`;
  protected readonly fault = computed(
    () =>
      this.check().fault ??
      (this.submitTried() && this.lacksValue() ? `Enter a ${this.label().toLowerCase()}.` : undefined),
  );
  protected readonly reading = computed(() => {
    const { value } = this.check();
    return value && `Read as ${formatNumber(value.toString())} ${this.unit()}`;
  });

  private readonly input = viewChild.required<ElementRef<HTMLInputElement>>('input');

  lacksValue(): boolean {
    return !this.disabled() && !this.check().value;
  }

  focus(): void {
    this.input().nativeElement.focus();
  }

  protected stepByKey(key: KeyboardEvent, text: string): void {
    const [direction, step] = [DIRECTIONS[key.key], this.step()];
    if (!direction || !step || key.altKey || key.ctrlKey || key.metaKey) return;
    key.preventDefault();
    const next = stepAmount(text, direction * (key.shiftKey ? STEPS_WITH_SHIFT : 1), step, this.start()?.());
    // A held key can repeat before the next render.
    this.input().nativeElement.value = next;
    this.edited.emit(next);
  }
}
