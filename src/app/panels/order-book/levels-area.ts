import { computed, Directive } from '@angular/core';
import { injectHostHeight } from '../../shared/browser/host-height';
import { fitRows } from './fit-rows';
import { SPREAD_HEIGHT } from './metrics';

const FOOTER_HEIGHT = 22;

/** The part of the panel that holds both sides. It works out how many rows each has room for. */
@Directive({ selector: '[tbLevelsArea]', host: { '[style.--row-height.px]': 'fit().rowHeight' } })
export class LevelsArea {
  private readonly height = injectHostHeight();

  readonly fit = computed(() => fitRows((this.height() - SPREAD_HEIGHT - FOOTER_HEIGHT) / 2));
}
