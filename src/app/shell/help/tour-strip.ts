import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DOCUMENT,
  effect,
  inject,
  ViewEncapsulation,
} from '@angular/core';
import { injectMediaQuery } from '../../shared/browser/media-query';
import { groupsOf } from '../workspace/area';
import { Layouts } from '../workspace/layouts';
import { NARROW_SCREEN } from '../workspace/workspace';
import { TourProgress } from './tour-progress';
import { TOUR_STEPS } from './tour-steps';

/** One line of the tour at a time, with an outline on what it speaks of. It listens to no key of the page's. */
@Component({
  selector: 'tb-tour-strip',
  template: `
    @let shown = step();
    <span class="count">{{ index() + 1 }}/{{ steps().length }}</span>
    <p aria-live="polite">
      <strong>{{ shown.heading }}.</strong> {{ shown.text }}
      @if (narrow() && shown.screen) {
        It is on the {{ shown.screen }} tab.
      } @else if (isCovered()) {
        A maximised panel hides it: press Restore.
      }
    </p>
    <!-- A click leaves the focus where it was, or the next Space or Enter would come here. -->
    <div class="moves" (mousedown)="$event.preventDefault()">
      <button type="button" class="button back" [disabled]="index() === 0" (click)="move(-1)">Back</button>
      <button type="button" class="button primary" (click)="move(1)">
        {{ index() + 1 < steps().length ? 'Next' : 'Done' }}
      </button>
      <button type="button" class="button" (click)="progress.end()">Skip tour</button>
    </div>
  `,
  styleUrl: './tour-strip.css',
  // Its styles outline parts of the page outside it.
  encapsulation: ViewEncapsulation.None,
  host: { role: 'complementary', 'aria-label': 'Tour' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TourStrip {
  private readonly layouts = inject(Layouts);

  protected readonly progress = inject(TourProgress);
  protected readonly narrow = injectMediaQuery(NARROW_SCREEN);

  /** A phone has every panel, and a layout may not. */
  protected readonly steps = computed(() =>
    TOUR_STEPS.filter(
      ({ id, screen }) => !screen || this.narrow() || this.layouts.panels().some(({ kind }) => kind === id),
    ),
  );
  /** If the step's panel has been closed, the next one stands in. */
  protected readonly step = computed(() => {
    const reached = TOUR_STEPS.slice((this.progress.step() ?? 1) - 1);
    return reached.find((step) => this.steps().includes(step)) ?? TOUR_STEPS[0];
  });
  protected readonly index = computed(() => this.steps().indexOf(this.step()));
  protected readonly isCovered = computed(() => {
    const { id: kind, screen } = this.step();
    const shown = groupsOf(this.layouts.shown()).flatMap(({ tabs }) => tabs);
    return (
      screen !== undefined &&
      !this.layouts.panels().some((panel) => panel.kind === kind && shown.includes(panel.id))
    );
  });

  constructor() {
    const root = inject(DOCUMENT).documentElement;
    effect((onCleanup) => {
      root.setAttribute('data-tour', this.step().id);
      onCleanup(() => root.removeAttribute('data-tour'));
    });
  }

  protected move(by: 1 | -1): void {
    const next = this.steps()[this.index() + by];
    if (next) this.progress.goTo(TOUR_STEPS.indexOf(next) + 1);
    else this.progress.end();
  }
}
