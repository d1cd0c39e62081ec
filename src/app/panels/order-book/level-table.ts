import { ChangeDetectionStrategy, Component, computed, input, output } from '@angular/core';
import type { Dec } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';
import { formatNumber } from '../../shared/format/format';
import type { BookColumns } from './book-columns';
import type { BookRow, BookView } from './book-view';

/**
 * One side of the book as text, with its best price next to the spread. It lies unseen under the canvas,
 * and may lag behind it. It has one tab stop; arrows move within it.
 */
@Component({
  selector: 'tb-level-table',
  template: `
    <table [attr.aria-label]="side() === 'buy' ? 'Bids' : 'Asks'">
      <thead class="visually-hidden">
        <tr>
          <th scope="col">Price</th>
          <th scope="col">Size</th>
          @if (columns().length > 2) {
            <th scope="col">Cumulative</th>
          }
        </tr>
      </thead>
      <tbody>
        @for (row of textRows(); track $index) {
          <tr [attr.title]="row.ownNote" (pointerdown)="press($index)" (click)="choose($event, $index)">
            <td>
              <button type="button" [tabIndex]="row.tabIndex" [attr.aria-description]="row.ownNote">
                {{ row.price }}
              </button>
            </td>
            @for (size of row.sizes; track $index) {
              <td [attr.data-exact]="size.exact" [attr.aria-description]="size.exact">
                {{ size.text }}{{ size.zeros }}
              </td>
            }
          </tr>
        }
      </tbody>
    </table>
  `,
  styleUrl: './level-table.css',
  host: {
    '[class]': "side() === 'buy' ? 'bids' : 'asks'",
    '(keydown.arrowUp)': "moveFocus($event, 'previousElementSibling')",
    '(keydown.arrowDown)': "moveFocus($event, 'nextElementSibling')",
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LevelTable {
  readonly side = input.required<Side>();
  /** Gives what is drawn. As a value, it would have every row checked on every paint. */
  readonly readCanvas = input.required<() => BookView>();
  /** What the table says: a recent view with as many rows. */
  readonly text = input.required<BookView>();
  readonly columns = input.required<BookColumns>();
  readonly ownSizes = input.required<ReadonlyMap<string, Dec>>();
  readonly picked = output<string>();

  protected readonly textRows = computed(() => {
    const [prices, ...sizes] = this.columns();
    return this.topDown(this.text()).map((row, index, rows) => {
      const own = this.ownSizes().get(row.price);
      const { text, zeros } = prices.write(row.price);
      return {
        price: text + zeros,
        sizes: sizes.map(({ name, write }) => write(row[name])),
        ownNote: own ? `Your orders here: ${formatNumber(own.toString())}` : null,
        tabIndex: index === (this.side() === 'buy' ? 0 : rows.length - 1) ? 0 : -1,
      };
    });
  });

  private pressedPrice?: string;

  protected press(index: number): void {
    const readCanvas = this.readCanvas();
    this.pressedPrice = this.priceAt(index, readCanvas());
  }

  /**
   * A pointer picks what was drawn when it went down, since the row may show another price by its release.
   * A key press, which has no `detail`, picks what the button states.
   */
  protected choose(click: MouseEvent, index: number): void {
    const price = (click.detail > 0 ? this.pressedPrice : undefined) ?? this.priceAt(index, this.text());
    if (price !== undefined) this.picked.emit(price);
  }

  protected moveFocus(key: Event, towards: 'previousElementSibling' | 'nextElementSibling'): void {
    key.preventDefault();
    (key.target as Element).closest('tr')?.[towards]?.querySelector('button')?.focus();
  }

  private priceAt(index: number, view: BookView): string | undefined {
    return this.topDown(view)[index]?.price;
  }

  private topDown({ bids, asks }: BookView): readonly BookRow[] {
    return this.side() === 'buy' ? bids : asks.toReversed();
  }
}
