import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { formatAmount, percentChange } from '../../shared/format/format';
import { daySpan } from '../../state/market-data/day-span';
import { sourceOf } from '../../state/market-data/market-source';
import { Tickers } from '../../state/market-data/tickers';
import { RecordButton } from '../recorder/record-button';

/** The page's market and its headline figures. */
@Component({
  selector: 'tb-market-summary',
  imports: [RecordButton],
  template: `
    <h1 class="symbol" [title]="market().symbol">{{ market().symbol }}</h1>
    <span class="badge muted">{{ source() }}</span>
    <dl [class.muted]="!current()" [attr.title]="span()?.description">
      <div>
        <dt>Last</dt>
        <dd>{{ figures().last ?? '–' }}</dd>
      </div>
      <div>
        <dt>{{ labelOf('change') }}</dt>
        <dd [class]="current() ? figures().change?.tone : ''">{{ figures().change?.text ?? '–' }}</dd>
      </div>
      <div>
        <dt>{{ labelOf('volume') }} ({{ market().base }})</dt>
        <dd>{{ figures().volume ?? '–' }}</dd>
      </div>
      <div>
        <dt>{{ labelOf('high') }}</dt>
        <dd>{{ figures().high ?? '–' }}</dd>
      </div>
      <div>
        <dt>{{ labelOf('low') }}</dt>
        <dd>{{ figures().low ?? '–' }}</dd>
      </div>
    </dl>
    <tb-record-button [market]="market()" />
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
    dl {
      /* A figure that does not fit drops out of sight whole, instead of being cut. */
      display: flex;
      flex: 1;
      flex-wrap: wrap;
      height: 32px;
      margin-left: 8px;
      overflow: hidden;
    }
    dl div {
      min-width: 76px;
      height: 32px;
      padding-right: 8px;
    }
    dt {
      color: var(--text-muted);
      font-size: var(--text-small);
    }
    dd {
      font-weight: 550;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MarketSummary {
  readonly market = input.required<Market>();

  private readonly tickers = inject(Tickers);
  private readonly ticker = computed(() => this.tickers.byMarket().get(this.market().id));

  protected readonly source = computed(() => sourceOf(this.market()));
  protected readonly current = computed(() => this.ticker()?.status === 'live');
  protected readonly span = computed(() => {
    const ticker = this.ticker();
    return ticker && daySpan(ticker);
  });
  protected readonly figures = computed(() => {
    const { last = null, open = null, high, low, volume } = this.ticker() ?? {};
    const { tickSize, lotSize } = this.market();
    return {
      last: last && formatAmount(last, tickSize),
      change: percentChange(open, last),
      volume: volume && formatAmount(volume, lotSize),
      high: high && formatAmount(high, tickSize),
      low: low && formatAmount(low, tickSize),
    };
  });

  /** No span is claimed before the ticker has come. */
  protected labelOf(figure: string): string {
    const span = this.span();
    return span ? `${span.label} ${figure}` : figure.charAt(0).toUpperCase() + figure.slice(1);
  }
}
