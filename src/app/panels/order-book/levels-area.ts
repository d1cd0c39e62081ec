import { computed, Directive } from '@angular/core';
import { injectHostHeight } from '../../shared/browser/host-height';
import { SPREAD_HEIGHT } from './metrics';

const FOOTER_HEIGHT = 22;
const ROOMY = 20;
const TIGHTEST = 15;
const WANTED_ROWS = 10;

/** The part of the panel that holds both sides. It works out how many rows each has room for. */
@Directive({ selector: '[tbLevelsArea]', host: { '[style.--row-height.px]': 'fit().rowHeight' } })
export class LevelsArea {
  private readonly height = injectHostHeight();

  readonly fit = computed(() => fitRows((this.height() - SPREAD_HEIGHT - FOOTER_HEIGHT) / 2));
}

interface RowFit {
  readonly rows: number;
  readonly rowHeight: number;
}

/** Fills one side of the book. Rows are tightened if that shows ten and leaves them legible. */
export function fitRows(height: number): RowFit {
  const needed = Math.floor(height / WANTED_ROWS);
  const rowHeight = needed < TIGHTEST ? ROOMY : Math.min(ROOMY, needed);
  return { rows: Math.max(1, Math.floor(height / rowHeight)), rowHeight };
}
