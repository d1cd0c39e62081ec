import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Recordings } from './recordings';

/** Opens the user's own recording, or the sample. */
@Component({
  selector: 'tb-open-recording-button',
  template: `
    <button
      type="button"
      class="button"
      title="Play a Tickbook recording or Tardis CSV files in this browser. You can also drop them on the page."
      (click)="picker.click()"
    >
      Open recording
    </button>
    <button
      type="button"
      class="button"
      title="Play five simulated minutes, to try a replay without a file"
      (click)="recordings.openSample()"
    >
      Sample
    </button>
    <input #picker type="file" multiple hidden (change)="open(picker)" />
  `,
  styles: `
    :host {
      display: flex;
      gap: 1px;
    }
    button:first-of-type {
      border-radius: var(--radius-small) 0 0 var(--radius-small);
    }
    button:last-of-type {
      border-radius: 0 var(--radius-small) var(--radius-small) 0;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OpenRecordingButton {
  protected readonly recordings = inject(Recordings);

  protected open(picker: HTMLInputElement): void {
    this.recordings.open(Array.from(picker.files ?? []));
    // Or choosing the same file again would be no change.
    picker.value = '';
  }
}
