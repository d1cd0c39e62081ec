import { ChangeDetectionStrategy, Component, computed, input, model } from '@angular/core';
import { readSize, SOUND_MODES, type SoundMode, type TapeSizes } from './tape-options';

const SIZE_FIELDS = [
  { name: 'least', label: 'Hide below', blank: 'None' },
  { name: 'large', label: 'Large from', blank: 'Auto' },
] as const;

/** The tape's options. */
@Component({
  selector: 'tb-tape-form',
  template: `
    @for (field of fields(); track field.name) {
      <label class="field">
        <span class="muted">{{ field.label }}</span>
        <input
          #typed
          inputmode="decimal"
          autocomplete="off"
          maxlength="40"
          [placeholder]="field.blank"
          [value]="sizes()[field.name]"
          [attr.aria-invalid]="!!field.fault"
          (input)="setSize(field.name, typed.value)"
        />
        <span class="muted">{{ unit() }}</span>
      </label>
      @if (field.fault) {
        <p class="message danger" role="alert">{{ field.fault }}</p>
      }
    }
    <div class="choices">
      <label title="Show one taker's trades as one row">
        <input type="checkbox" [checked]="merged()" (change)="merged.set(!merged())" /> Merge prints
      </label>
      <select #choice aria-label="Sound" (change)="setSound(choice.selectedIndex)">
        @for (mode of modes; track mode) {
          <option [selected]="mode === sound()">{{ soundLabels[mode] }}</option>
        }
      </select>
    </div>
  `,
  styles: `
    :host {
      display: grid;
      flex: none;
      grid-template-columns: minmax(0, 1fr);
      gap: 4px;
      padding: 6px 8px;
      border-bottom: 1px solid var(--line);
      font-size: var(--text-small);
      white-space: nowrap;
    }
    .field {
      height: 24px;
    }
    .field input {
      text-align: right;
    }
    .message {
      white-space: normal;
    }
    .choices,
    .choices label {
      display: flex;
      align-items: center;
      justify-content: space-between;
      gap: 6px;
    }
  `,
  host: { role: 'group', 'aria-label': 'Tape options' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TapeForm {
  readonly unit = input.required<string>();
  readonly sizes = model.required<TapeSizes>();
  readonly merged = model.required<boolean>();
  readonly sound = model.required<SoundMode>();

  protected readonly modes = SOUND_MODES;
  protected readonly soundLabels = { off: 'No sound', large: 'Sound: large', all: 'Sound: all' };
  protected readonly fields = computed(() =>
    SIZE_FIELDS.map((field) => ({ ...field, fault: readSize(this.sizes()[field.name]).fault })),
  );

  protected setSize(name: 'least' | 'large', text: string): void {
    this.sizes.update((sizes) => ({ ...sizes, [name]: text }));
  }

  protected setSound(index: number): void {
    this.sound.set(SOUND_MODES[index] ?? 'off');
  }
}
