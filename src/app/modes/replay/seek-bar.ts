import { ChangeDetectionStrategy, Component, computed, inject, input, output, signal } from '@angular/core';
import { REPLAY } from '../../backend/worker-link/replay';
import { timeFormat, timeOfDay } from '../../shared/format/time';
import { formatTime, LOCAL_ZONE, needsZoneName } from './replay-time';
import { parseTime } from './typed-time';

const STOPS = 500;

const dateOf = timeFormat({ dateStyle: 'medium' });

/** Where the replay is, and two ways to ask for another time: typing it, and a slider. */
@Component({
  selector: 'tb-seek-bar',
  template: `
    <span class="muted">{{ date() }}</span>
    <span class="field">
      <input
        #box
        aria-label="Replay time"
        title="Type a time and press Enter"
        autocomplete="off"
        spellcheck="false"
        [value]="held() ?? clock()"
        [attr.aria-invalid]="fault() !== undefined"
        (focus)="held.set(clock()); box.select()"
        (blur)="release(box)"
        (keydown.enter)="confirm(box, $event)"
      />
      @if (fault(); as fault) {
        <p class="danger" role="alert">{{ fault }}</p>
      }
    </span>
    @if (zone(); as name) {
      <span title="The clocks change, so a time may come twice. Type a zone after it to say which.">{{
        name
      }}</span>
    }
    <input
      #slider
      type="range"
      aria-label="Seek"
      [max]="stops"
      [value]="stop()"
      [attr.aria-valuetext]="zone() ? clock() + ' ' + zone() : clock()"
      (input)="scrubbed.set(timeAt(slider))"
      (change)="drop(slider)"
      (pointerup)="scrubbed.set(undefined)"
    />
    <span class="muted">{{ endClock() }}</span>
  `,
  styles: `
    :host {
      position: relative;
      display: flex;
      align-items: center;
      gap: 8px;
      white-space: nowrap;
    }
    .field {
      flex: none;
      width: 104px;
      height: 24px;
      padding: 0 8px;
      font-weight: 550;
    }
    p {
      position: absolute;
      z-index: 10;
      inset: calc(100% + var(--gap)) auto auto 0;
      padding: 6px 10px;
      white-space: normal;
      border: 1px solid var(--line-strong);
      border-radius: var(--radius-small);
      background: var(--raised);
    }
    [type='range'] {
      flex: 1;
      width: 24px;
      cursor: pointer;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SeekBar {
  readonly time = input.required<number>();
  readonly seek = output<number>();

  private readonly span = inject(REPLAY).summary;
  private readonly length = Math.max(1, this.span.end - this.span.start);

  /** The time under the slider while it is dragged. */
  protected readonly scrubbed = signal<number | undefined>(undefined);
  /** The text box stands still while it has the focus, or playing would overwrite what is typed. */
  protected readonly held = signal<string | undefined>(undefined);
  protected readonly fault = signal<string | undefined>(undefined);

  private readonly shown = computed(() => this.scrubbed() ?? this.time());
  protected readonly date = computed(() => dateOf(this.shown()));
  protected readonly clock = computed(() => formatTime(this.shown()));
  protected readonly zone = computed(() =>
    needsZoneName(this.shown(), this.span) ? LOCAL_ZONE.nameAt(this.shown()) : undefined,
  );
  protected readonly stop = computed(() =>
    Math.round(((this.shown() - this.span.start) / this.length) * STOPS),
  );
  protected readonly stops = STOPS;
  protected readonly endClock = computed(() => timeOfDay(this.span.end));

  protected timeAt(slider: HTMLInputElement): number {
    return this.span.start + Math.round((slider.valueAsNumber / STOPS) * this.length);
  }

  protected drop(slider: HTMLInputElement): void {
    this.seek.emit(this.timeAt(slider));
    this.scrubbed.set(undefined);
    // The thumb shows where the replay is, and a seek back may yet be declined.
    slider.valueAsNumber = this.stop();
  }

  protected confirm(box: HTMLInputElement, key: Event): void {
    // Or the same keystroke would press the first button of a dialog that the seek opens.
    key.preventDefault();
    const typed = parseTime(box.value, this.span, this.time());
    if ('fault' in typed) {
      this.fault.set(typed.fault);
      return;
    }
    box.blur();
    this.seek.emit(typed.time);
  }

  protected release(box: HTMLInputElement): void {
    this.held.set(undefined);
    this.fault.set(undefined);
    // The binding does not know that the text was edited.
    box.value = this.clock();
  }
}
