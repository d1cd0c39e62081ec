import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { LadderColumn } from './cells';
import { type ChipWords, chipWords } from './chip-words';
import type { ColumnWidths } from './columns';
import type { Row } from './rows';
import type { Chip } from './rungs';

/** The cell that the keyboard is on. */
export interface Focus {
  readonly id: string;
  readonly column: LadderColumn;
  readonly label: string;
}

/** One reused row of the ladder. It only draws; the grid works out what a gesture on it means. */
@Component({
  selector: 'tb-ladder-row',
  templateUrl: './ladder-row.html',
  styleUrl: './ladder-row.css',
  host: { role: 'row', '[class.target]': 'ghost()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LadderRow {
  readonly row = input.required<Row>();
  readonly columns = input.required<ColumnWidths>();
  readonly focus = input<Focus>();
  /** The order being dragged, while it is over this row. */
  readonly ghost = input<Chip>();

  /** `count` chips share the cell. */
  protected wordsOf(chip: Chip, count: number): ChipWords {
    return chipWords(chip, (this.columns().get('orders') ?? 0) / count);
  }

  protected focusOn(column: LadderColumn): Focus | undefined {
    const focus = this.focus();
    return focus?.column === column ? focus : undefined;
  }
}
