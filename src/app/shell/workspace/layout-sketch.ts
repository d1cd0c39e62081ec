import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { groupsOf, type LayoutArea } from './area';
import { estimateFrames } from './panel-frame';

/** A thumbnail of an arrangement: a box for each group. */
@Component({
  selector: 'tb-layout-sketch',
  template: `
    @for (frame of frames(); track $index) {
      <span [style]="frame"></span>
    }
  `,
  styles: `
    :host {
      position: relative;
      display: block;
      aspect-ratio: 2;
    }
    span {
      position: absolute;
      border: 1px solid transparent;
      border-radius: 3px;
      background: var(--line-strong) padding-box;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LayoutSketch {
  readonly root = input.required<LayoutArea>();

  protected readonly frames = computed(() => {
    const frames = estimateFrames(this.root());
    return groupsOf(this.root()).map(({ front }) => frames.get(front));
  });
}
