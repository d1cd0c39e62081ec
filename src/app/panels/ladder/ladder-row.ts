import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { LadderColumn } from './cells';
import type { ColumnWidths } from './columns';
import type { Row } from './rows';
import type { Chip } from './rungs';

/** The cell that the keyboard is on. */
export interface Focus {
  readonly id: string;
  readonly column: LadderColumn;
  readonly label: string;
}

/** In pixels: a chip's border, padding and margin, and a character of its text. */
const CHIP = { trimmings: 11, character: 6.3 };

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

  /** As much of a chip's side, size and note as has room, when `count` chips share the cell. */
  protected wordsOf({ side, size, note }: Chip, count: number): { text: string; note?: string } {
    const room = ((this.columns().get('orders') ?? 0) / count - CHIP.trimmings) / CHIP.character;
    const letter = side === 'buy' ? 'B' : 'S';
    const text = [`${letter} ${size}`, letter].find(({ length }) => length <= room) ?? '';
    return { text, note: note && text.length + note.length <= room ? note : undefined };
  }

  protected focusOn(column: LadderColumn): Focus | undefined {
    const focus = this.focus();
    return focus?.column === column ? focus : undefined;
  }
}
