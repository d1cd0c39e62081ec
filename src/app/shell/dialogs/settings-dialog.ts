import { ChangeDetectionStrategy, Component, computed, inject, output } from '@angular/core';
import { browserLocale, localeOverride } from '../../shared/format/locale';
import { Settings } from '../../shared/settings/settings';
import { Theme, type ThemeName } from '../../shared/theme/theme';
import { Dialog } from '../../shared/widgets/dialog';
import { type Segment, Segmented } from '../../shared/widgets/segmented';
import { OpenRecordingButton } from '../recordings/open-recording-button';

const PAINT_PRESETS = [0, 50, 100, 200, 300];
/** One for each common way of writing a number or a date. */
const LOCALES = ['en-US', 'en-GB', 'en-IN', 'de-DE', 'de-CH', 'fr-FR', 'es-ES', 'pt-BR', 'ja-JP'];
const THEMES: readonly Segment<ThemeName>[] = [
  { value: 'dark', label: 'Dark' },
  { value: 'light', label: 'Light' },
  { value: 'colourBlind', label: 'Colour-blind' },
];

/** The preferences of this device. Each applies at once. */
@Component({
  selector: 'tb-settings-dialog',
  imports: [Dialog, OpenRecordingButton, Segmented],
  template: `
    <tb-dialog heading="Settings" (closed)="closed.emit()">
      <fieldset class="form-group">
        <legend>Appearance</legend>
        <tb-segmented
          aria-label="Theme"
          [segments]="themes"
          [value]="theme.name()"
          (valueChange)="theme.name.set($event)"
        />
        <label class="form-row">
          Motion
          <select #motion (change)="theme.motion.set(motion.value === 'reduced' ? 'reduced' : 'system')">
            <option value="system">As the system asks</option>
            <option value="reduced" [selected]="theme.motion() === 'reduced'">Reduced</option>
          </select>
        </label>
        <label class="form-row">
          Numbers and dates
          <select #format (change)="locale.set(format.value)">
            @for (choice of locales(); track choice.value) {
              <option [value]="choice.value" [selected]="choice.value === locale()">
                {{ choice.label }}
              </option>
            }
          </select>
        </label>
        <label class="form-row">
          Paint interval
          <select #paint (change)="interval.set(+paint.value)">
            @for (choice of intervals(); track choice) {
              <option [value]="choice" [selected]="choice === interval()">
                {{ choice ? choice + ' ms' : 'Every frame' }}
              </option>
            }
          </select>
        </label>
        <p class="muted">How often prices are redrawn. Every change is applied, whatever the interval.</p>
      </fieldset>
      <tb-open-recording-button actions (change)="closed.emit()" />
    </tb-dialog>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SettingsDialog {
  readonly closed = output();

  protected readonly theme = inject(Theme);
  protected readonly themes = THEMES;
  protected readonly locale = localeOverride;
  protected readonly locales = computed(() =>
    [...new Set(['', ...LOCALES, this.locale()])].map((value) => ({
      value,
      label: `${value || 'As the browser'}: ${(1234567.89).toLocaleString(value || browserLocale(), { numberingSystem: 'latn' })}`,
    })),
  );
  protected readonly interval = inject(Settings).paintInterval;
  /** A stored value need not be a preset. */
  protected readonly intervals = computed(() =>
    [...new Set([...PAINT_PRESETS, this.interval()])].sort((a, b) => a - b),
  );
}
