import { ChangeDetectionStrategy, Component, computed, inject, input, output, signal } from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { PresetEditor } from './preset-editor';
import { QuickTrade } from './quick-trade';

/** A market's preset sizes as a row of buttons. */
@Component({
  selector: 'tb-size-presets',
  imports: [PresetEditor],
  template: `
    @for (preset of presets(); track $index) {
      <button
        type="button"
        class="button"
        [class.primary]="preset === size()"
        [attr.aria-pressed]="preset === size()"
        (click)="picked.emit(preset)"
      >
        {{ preset }}
      </button>
    }
    <button
      type="button"
      class="button edit"
      aria-label="Edit presets"
      title="Edit presets"
      (click)="editing.set(true)"
    >
      …
    </button>
    @defer (when editing()) {
      @if (editing()) {
        <tb-preset-editor [market]="market()" (closed)="editing.set(false)" />
      }
    }
  `,
  styles: `
    :host {
      display: flex;
      flex-wrap: wrap;
      gap: var(--gap);
    }
    .button {
      flex: 1 1 auto;
      justify-content: center;
      padding: 0 4px;
    }
    .edit {
      flex: 0 0 24px;
    }
  `,
  host: { role: 'group' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SizePresets {
  readonly market = input.required<Market>();
  /** The size in use, which is shown as chosen if it is a preset. */
  readonly size = input<string>();
  readonly picked = output<string>();

  private readonly quick = inject(QuickTrade);

  protected readonly editing = signal(false);
  protected readonly presets = computed(() => this.quick.sizePresets(this.market()));
}
