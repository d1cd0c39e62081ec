import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { SAMPLE_NAME } from '../../../protocol/worker-sample';
import { REPLAY } from '../../backend/worker-link/replay';
import { sourceOf } from '../../state/market-data/market-source';
import { RecordButton } from '../recorder/record-button';
import { StartUp } from '../workspace/start-up';
import { DayFigures } from './day-figures';

/** The page's market and its headline figures. */
@Component({
  selector: 'tb-market-summary',
  imports: [DayFigures, RecordButton],
  template: `
    <h1 class="symbol" [title]="market().symbol">{{ market().symbol }}</h1>
    <span class="badge muted">{{ source() }}</span>
    @defer (when startUp.pastBook()) {
      <tb-day-figures [market]="market()" />
    }
    @defer (when startUp.pastBook()) {
      <tb-record-button [market]="market()" />
    }
  `,
  styles: `
    :host {
      display: flex;
      align-items: center;
      gap: 8px;
      min-width: 0;
      white-space: nowrap;
    }
    h1 {
      overflow: hidden;
      font-size: var(--text-title);
      font-weight: 650;
      text-overflow: ellipsis;
    }
    tb-record-button {
      margin-left: auto;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MarketSummary {
  readonly market = input.required<Market>();

  private readonly isSample = inject(REPLAY, { optional: true })?.name === SAMPLE_NAME;

  protected readonly startUp = inject(StartUp);
  protected readonly source = computed(() => (this.isSample ? 'Simulated replay' : sourceOf(this.market())));
}
