import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  output,
} from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { fitSize } from '../../shared/format/compact';
import { PresetEditor } from './preset-editor';
import { QuickTrade } from './quick-trade';

/** A longer size is compact, so that the row fits a narrow panel. */
const ROOM = 5;

/** A market's preset sizes as a row of buttons. */
@Component({
  selector: 'tb-size-presets',
  imports: [PresetEditor],
  template: `
    <div>
      @for (preset of presets(); track $index) {
        <button
          type="button"
          class="button"
          [class.primary]="preset.size === size()"
          [attr.aria-pressed]="preset.size === size()"
          [attr.aria-description]="preset.exact"
          [attr.data-exact]="preset.exact"
          (click)="picked.emit(preset.size)"
        >
          {{ preset.text }}
        </button>
      }
    </div>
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
    :host,
    div {
      display: flex;
      gap: var(--gap);
    }
    div {
      flex: 1;
      flex-wrap: wrap;
      min-width: 0;
    }
    .button {
      flex: 1 1 auto;
      justify-content: center;
      padding: 0 3px;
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
  /** The size in use, which is shown as chosen if it has a button. */
  readonly size = input<string>();
  /** A size that has a button even if it is no preset. */
  readonly extra = input<string>();
  readonly picked = output<string>();

  private readonly quick = inject(QuickTrade);
  private readonly sizes = computed(() => {
    const [presets, extra] = [this.quick.sizePresets(this.market()), this.extra()];
    return extra === undefined || presets.includes(extra) ? presets : [...presets, extra];
  });

  // What was typed for one market must not be saved for another.
  protected readonly editing = linkedSignal({
    source: computed(() => this.market().id),
    computation: () => false,
  });
  protected readonly presets = computed(() => this.sizes().map((size) => ({ size, ...fitSize(size, ROOM) })));
}
