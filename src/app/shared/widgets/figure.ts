import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { padding } from '../format/format';

/** Any cell has room for this many characters. */
const ALWAYS_FITS = 10;

/**
 * An exact decimal, padded to `places` with dimmed zeros so that points line up in a column.
 * A figure too long for its cell (`--cell-width`) is set smaller; it is never cut or rounded.
 */
@Component({
  selector: 'tb-figure',
  template: '{{ value() }}<span>{{ zeros() }}</span>',
  styles: `
    :host {
      font-size: min(1em, var(--cell-width, 100vw) / var(--characters, 1) / 0.62);
    }
    span {
      color: var(--text-muted);
      font-weight: 300;
    }
  `,
  host: { '[style.--characters]': 'characters()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Figure {
  readonly value = input.required<string>();
  readonly places = input(0);

  protected readonly zeros = computed(() => padding(this.value(), this.places()));
  protected readonly characters = computed(() => {
    const length = this.value().length + this.zeros().length;
    return length > ALWAYS_FITS ? length : null;
  });
}
