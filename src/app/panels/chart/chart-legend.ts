import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { Dec } from '../../../domain/decimal';
import type { Candle } from '../../../domain/market-data';
import type { Market } from '../../../protocol/markets';
import { injectHostHeight } from '../../shared/browser/host-height';
import { formatAmount, formatNumber, percentChange, placesOf } from '../../shared/format/format';
import { formatReading } from '../../shared/plot/price-scale';
import { ChartTime } from './chart-time';
import type { FillMark } from './fill-marks';
import { STUDIES, type Readings } from './studies';

/** One candle in words, with the studies and the user's fills at that time. */
@Component({
  selector: 'tb-chart-legend',
  template: `
    <p>
      @for (figure of figures(); track $index) {
        <span
          ><abbr class="muted" [title]="figure.name">{{ figure.name[0] }}</abbr> {{ figure.text }}
        </span>
      }
      <span [class]="change()?.tone">{{ change()?.text }} </span>
    </p>
    <p>
      <span class="muted">{{ time().label(candle().time) }} </span>
      @for (study of studies(); track study.label) {
        <span class="extra" [style.color]="study.color">{{ study.label }} {{ study.text }} </span>
      }
      @for (fill of own(); track fill.side) {
        <span class="extra" [class]="fill.side">{{ fill.text }} </span>
      }
    </p>
  `,
  styles: `
    :host {
      position: absolute;
      top: 6px;
      left: 0;
      padding: 0 4px 0 8px;
      z-index: 3;
      contain: layout style;
      font-size: var(--text-small);
      pointer-events: none;
    }
    p {
      display: flex;
      flex-wrap: wrap;
    }
    span {
      padding: 1px 4px;
      background: color-mix(in srgb, var(--surface) 85%, transparent);
    }
    abbr {
      text-decoration: none;
    }
    /* In a small panel they would leave no room for the candles. */
    @container (width < 600px) and (height < 360px) {
      .extra {
        display: none;
      }
    }
  `,
  host: { role: 'group', 'aria-label': 'Legend' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ChartLegend {
  readonly market = input.required<Market>();
  readonly intervalMs = input.required<number>();
  readonly candle = input.required<Candle>();
  readonly readings = input.required<Readings>();
  readonly fills = input.required<readonly FillMark[]>();
  readonly height = injectHostHeight();

  protected readonly time = computed(() => new ChartTime(this.intervalMs(), 0));
  protected readonly change = computed(() => percentChange(this.candle().open, this.candle().close));

  protected readonly figures = computed(() => {
    const { open, high, low, close, volume } = this.candle();
    const { tickSize, lotSize } = this.market();
    return [
      ...Object.entries({ Open: open, High: high, Low: low, Close: close }).map(([name, price]) => ({
        name,
        text: formatAmount(price, tickSize),
      })),
      { name: 'Volume', text: formatAmount(volume, lotSize) },
    ];
  });

  protected readonly studies = computed(() => {
    const at = this.candle().time;
    return STUDIES.flatMap(({ id, label, color }) => {
      const reading = this.readings()
        .get(id)
        ?.findLast(({ time }) => time <= at);
      return reading
        ? [{ label, color: `var(--${color})`, text: formatReading(reading.value, this.market().tickSize) }]
        : [];
    });
  });

  protected readonly own = computed(() => {
    const { tickSize } = this.market();
    const average = (value: Dec, size: Dec): string =>
      formatAmount(value.dividedBy(size, placesOf(tickSize) + 2).toString(), tickSize);
    return this.fills()
      .filter(({ time }) => time === this.candle().time)
      .map(({ side, size, value }) => ({
        side,
        text: `${side === 'buy' ? 'Bought' : 'Sold'} ${formatNumber(size.toString())} at ${average(value, size)}`,
      }));
  });
}
