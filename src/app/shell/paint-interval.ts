import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Settings } from '../settings/settings';

const PRESETS = [0, 50, 100, 200, 300];

@Component({
  selector: 'tb-paint-interval',
  template: `
    <label
      class="muted"
      title="How often the book is redrawn. Every change is applied, whatever the interval."
    >
      Paint interval
      <select #select (change)="interval.set(+select.value)">
        @for (choice of choices(); track choice) {
          <option [value]="choice" [selected]="choice === interval()">
            {{ choice ? choice + ' ms' : 'Every frame' }}
          </option>
        }
      </select>
    </label>
  `,
  styles: `
    label {
      display: flex;
      align-items: center;
      gap: 6px;
      font-size: var(--text-small);
      white-space: nowrap;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PaintInterval {
  protected readonly interval = inject(Settings).paintInterval;
  /** A stored value need not be a preset. */
  protected readonly choices = computed(() =>
    [...new Set([...PRESETS, this.interval()])].sort((a, b) => a - b),
  );
}
