import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { fitSize } from '../format/compact';
import { padding } from '../format/format';

/**
 * A plain decimal as the locale writes it, padded to `places` with dimmed zeros so that points line up in a
 * column. A size longer than `room` characters is compact, with the exact value on hover and focus.
 */
@Component({
  selector: 'tb-figure',
  template: '{{ shown().text }}<span>{{ zeros() }}</span>',
  styles: `
    span {
      color: var(--text-muted);
      font-weight: 300;
    }
  `,
  host: {
    '[attr.data-exact]': 'shown().exact',
    '[attr.aria-description]': 'shown().exact',
    '[attr.tabindex]': 'shown().exact ? 0 : null',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Figure {
  readonly value = input.required<string>();
  readonly places = input(0);
  /** Leave it out for a price, which is never rounded. */
  readonly room = input(Infinity);

  protected readonly shown = computed(() => fitSize(this.value(), this.room()));
  protected readonly zeros = computed(() => {
    const { text, exact } = this.shown();
    const zeros = padding(this.value(), this.places());
    return exact || text.length + zeros.length > this.room() ? '' : zeros;
  });
}
