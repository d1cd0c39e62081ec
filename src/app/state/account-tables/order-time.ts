import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { dateOf, timeOfDay } from '../../shared/format/time';

/** A session's tables show the time of day, and the history the date too. */
export type TimeStyle = 'time' | 'date';

@Component({
  selector: 'tb-order-time',
  template: `
    @if (timeStyle() === 'date') {
      <span>{{ date() }}&ngsp;</span>
    }
    {{ clock() }}
  `,
  styles: `
    :host-context(.without-long-dates:not(.without-one-line)):has(span) {
      display: grid;
      font-size: var(--text-small);
      line-height: 1.2;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrderTime {
  readonly time = input.required<number>();
  readonly timeStyle = input.required<TimeStyle>();

  protected readonly date = computed(() => dateOf(this.time()));
  protected readonly clock = computed(() => timeOfDay(this.time()));
}
