import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Recordings } from './recordings';

/** Takes files dropped anywhere on the page, and shows how their loading goes. */
@Component({
  selector: 'tb-recording-drop',
  templateUrl: './recording-drop.html',
  styleUrl: './recording-drop.css',
  host: {
    '(document:dragover)': 'hover($event)',
    '(document:dragleave)': 'leave($event)',
    '(document:drop)': 'drop($event)',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RecordingDrop {
  protected readonly recordings = inject(Recordings);
  protected readonly hovering = signal(false);

  protected hover(drag: DragEvent): void {
    if (!carriesFiles(drag)) return;
    drag.preventDefault();
    this.hovering.set(true);
  }

  /** The drag also leaves every element that it crosses, but then for another. */
  protected leave(drag: DragEvent): void {
    if (!drag.relatedTarget) this.hovering.set(false);
  }

  protected drop(drag: DragEvent): void {
    this.hovering.set(false);
    if (!carriesFiles(drag)) return;
    drag.preventDefault();
    this.recordings.open(Array.from(drag.dataTransfer?.files ?? []));
  }
}

function carriesFiles({ dataTransfer }: DragEvent): boolean {
  return dataTransfer?.types.includes('Files') ?? false;
}
