import { ChangeDetectionStrategy, Component, computed, input, output } from '@angular/core';
import type { Dec } from '../../domain/decimal';
import type { Side } from '../../domain/market-data';
import type { BookView } from './book-view';
import { LevelRow } from './level-row';

/** One side of the book, with its best price next to the spread. It has one tab stop; arrows move within it. */
@Component({
  selector: 'tb-level-table',
  imports: [LevelRow],
  template: `
    <table [attr.aria-label]="side() === 'buy' ? 'Bids' : 'Asks'">
      <thead class="visually-hidden">
        <tr>
          <th scope="col">Price</th>
          <th scope="col">Size</th>
          <th scope="col">Cumulative</th>
        </tr>
      </thead>
      <tbody>
        @for (row of rows(); track $index) {
          <tr
            tbLevelRow
            [row]="row"
            [pricePlaces]="view().pricePlaces"
            [sizePlaces]="view().sizePlaces"
            [ownSize]="ownSizes().get(row.price)"
            [tabStop]="side() === 'buy' ? $first : $last"
            (picked)="picked.emit($event)"
          ></tr>
        }
      </tbody>
    </table>
  `,
  styles: `
    :host {
      display: flex;
      flex: 1;
      flex-direction: column;
      contain: strict;
    }
    :host(.bids) {
      --side: var(--buy);
      --side-tint: var(--buy-tint);
    }
    :host(.asks) {
      --side: var(--sell);
      --side-tint: var(--sell-tint);
      justify-content: flex-end;
    }
    table,
    tbody {
      display: block;
    }
  `,
  host: {
    '[class]': "side() === 'buy' ? 'bids' : 'asks'",
    '(keydown.arrowUp)': "moveFocus($event, 'previousElementSibling')",
    '(keydown.arrowDown)': "moveFocus($event, 'nextElementSibling')",
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LevelTable {
  readonly side = input.required<Side>();
  readonly view = input.required<BookView>();
  readonly ownSizes = input.required<ReadonlyMap<string, Dec>>();
  readonly picked = output<string>();

  protected readonly rows = computed(() =>
    this.side() === 'buy' ? this.view().bids : this.view().asks.toReversed(),
  );

  protected moveFocus(key: Event, towards: 'previousElementSibling' | 'nextElementSibling'): void {
    key.preventDefault();
    (key.target as Element).closest('tr')?.[towards]?.querySelector('button')?.focus();
  }
}
