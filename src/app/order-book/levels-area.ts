import { computed, Directive } from '@angular/core';
import { injectHostHeight } from '../ui/host-height';
import { fitRows } from './fit-rows';

/** The spread and the footer. */
const FRAME_HEIGHT = 50;

/** The part of the panel that holds both sides. It works out how many rows each has room for. */
@Directive({ selector: '[tbLevelsArea]', host: { '[style.--row-height.px]': 'fit().rowHeight' } })
export class LevelsArea {
  private readonly height = injectHostHeight();

  readonly fit = computed(() => fitRows((this.height() - FRAME_HEIGHT) / 2));
}
