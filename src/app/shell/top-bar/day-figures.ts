import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { Dec } from '../../../domain/decimal';
import type { Market } from '../../../protocol/markets';
import { formatAmount, formatNumber, percentChange, placesOf } from '../../shared/format/format';
import { daySpan } from '../../state/market-data/day-span';
import { Tickers } from '../../state/market-data/tickers';

const LARGE_VOLUME = Dec.of(1000);

interface DayFigure {
  readonly label: string;
  readonly text: string | null | undefined;
  readonly tone?: string;
}

/** A market's last price and its day. Figures that the bar has no room for show when it is pressed. */
@Component({
  selector: 'tb-day-figures',
  template: `
    <div class="figures" [class.open]="open()" [class.muted]="!current()">
      @for (group of groups(); track $index) {
        <dl>
          @for (figure of group; track $index) {
            <div>
              <dt>{{ figure.label }}</dt>
              <dd [class]="figure.tone ?? ''">{{ figure.text ?? '–' }}</dd>
            </div>
          }
        </dl>
      }
    </div>
    <button
      type="button"
      aria-label="All figures"
      [attr.title]="span()?.description"
      [attr.aria-expanded]="open()"
      (click)="open.set(!open())"
      (blur)="open.set(false)"
      (keydown.escape)="open.set(false)"
    >
      <svg viewBox="0 0 8 8" aria-hidden="true"><path d="m1 2.5 3 3 3-3" /></svg>
    </button>
  `,
  styleUrl: './day-figures.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DayFigures {
  readonly market = input.required<Market>();

  private readonly tickers = inject(Tickers);
  private readonly ticker = computed(() => this.tickers.byMarket().get(this.market().id));

  protected readonly open = signal(false);
  protected readonly current = computed(() => this.ticker()?.status === 'live');
  protected readonly span = computed(() => {
    const ticker = this.ticker();
    return ticker && daySpan(ticker);
  });

  /** The figures of a group are shown together or not at all. */
  protected readonly groups = computed((): DayFigure[][] => {
    const { last = null, open = null, high, low, volume } = this.ticker() ?? {};
    const { base, tickSize, lotSize } = this.market();
    const span = this.span()?.label;
    // No span is claimed before the ticker has come.
    const labelOf = (name: string): string => (span ? `${span} ${name.toLowerCase()}` : name);
    const change = percentChange(open, last);
    return [
      [{ label: 'Last', text: last && formatAmount(last, tickSize) }],
      [{ label: labelOf('Change'), text: change?.text, tone: this.current() ? change?.tone : undefined }],
      [{ label: `${labelOf('Volume')} (${base})`, text: volume && formatVolume(volume, lotSize) }],
      [
        { label: labelOf('High'), text: high && formatAmount(high, tickSize) },
        { label: labelOf('Low'), text: low && formatAmount(low, tickSize) },
      ],
    ];
  });
}

/** The eighth decimal of a large volume says nothing, and takes the room of another figure. */
function formatVolume(volume: string, lotSize: string): string {
  const amount = Dec.parse(volume);
  if (amount.lessThan(LARGE_VOLUME)) return formatAmount(volume, lotSize);
  return formatNumber(amount.toFixed(Math.min(2, placesOf(lotSize))));
}
