import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Recordings } from './recordings';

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
    <input #picker type="file" multiple hidden (change)="open(picker)" />
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OpenRecordingButton {
  private readonly recordings = inject(Recordings);

  protected open(picker: HTMLInputElement): void {
    this.recordings.open(Array.from(picker.files ?? []));
    // Or choosing the same file again would be no change.
    picker.value = '';
  }
}
