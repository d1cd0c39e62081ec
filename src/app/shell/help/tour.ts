import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { StartUp } from '../workspace/start-up';
import { TourProgress } from './tour-progress';
import { TourStrip } from './tour-strip';

/** Keeps the tour's room from the first paint, so that the panels do not move when its code arrives. */
@Component({
  selector: 'tb-tour',
  imports: [TourStrip],
  template: `
    @if (progress.step()) {
      <div>
        @defer (when startUp.pastBook(); on timer(1500ms)) {
          <tb-tour-strip />
        }
      </div>
    }
  `,
  styles: `
    div {
      display: grid;
      min-height: 26px;
      margin: 0 var(--gap) var(--gap);
    }
    @media (width < 900px) {
      div {
        min-height: 54px;
      }
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Tour {
  protected readonly progress = inject(TourProgress);
  protected readonly startUp = inject(StartUp);
}
