import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { priceTicks } from '../canvas/ticks';
import { axisLabels, isClearOf, LABEL_HEIGHT, type AxisMark } from './axis-layout';
import { formatReading, yOf, type PriceScale, type Spot } from './price-scale';

const TICK_GAP = 36;

/** The text of a price axis, right of its plot. A round price makes way for any label that comes near it. */
@Component({
  selector: 'tb-price-labels',
  template: `
    @for (tick of clearTicks(); track tick.label) {
      <span [style.translate]="'0 ' + tick.y + 'px'">{{ tick.label }}</span>
    }
    @for (label of labels(); track $index) {
      <span
        class="mark"
        [class.own]="label.isOwn"
        [style.--tone]="'var(--' + label.tone + ')'"
        [style.translate]="'0 ' + label.at + 'px'"
        >{{ label.text }}</span
      >
    }
  `,
  styles: `
    :host {
      position: absolute;
      inset: 0 0 auto;
      contain: strict;
      color: var(--text-muted);
      font-size: var(--text-small);
      pointer-events: none;
    }
    span {
      position: absolute;
      inset: -8px 1px auto;
      padding-left: 5px;
      line-height: 16px;
      white-space: nowrap;
    }
    .mark {
      border-radius: 3px;
      background: var(--tone);
      color: var(--on-solid);
    }
    .own {
      background: var(--surface);
      color: var(--tone);
      box-shadow: inset 0 0 0 1px;
    }
  `,
  host: { 'aria-hidden': 'true', '[style.left.px]': 'scale().width', '[style.height.px]': 'scale().height' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PriceLabels {
  readonly scale = input.required<PriceScale>();
  readonly tickSize = input.required<string>();
  readonly quotes = input.required<readonly AxisMark[]>();
  readonly own = input<readonly AxisMark[]>([]);
  readonly cursor = input<Spot>();
  /** The prices of the plot's grid lines, if it has any. */
  readonly ticks = input<readonly number[]>();

  protected readonly labels = computed(() => {
    const spot = this.cursor();
    const cursor = spot && { price: spot.price, tone: 'text-muted' };
    return axisLabels({ quotes: this.quotes(), own: this.own(), cursor }, this.scale(), this.tickSize());
  });

  private readonly placedTicks = computed(() => {
    const scale = this.scale();
    const { top, bottom, height } = scale;
    const ticks =
      this.ticks() ??
      priceTicks(Math.max(0, bottom), top, height / TICK_GAP, Number(this.tickSize())).map(
        ({ value }) => value,
      );
    return ticks
      .map((value) => ({ label: formatReading(value, this.tickSize()), y: Math.round(yOf(scale, value)) }))
      .filter(({ y }) => y >= LABEL_HEIGHT / 2 && y <= height - LABEL_HEIGHT / 2);
  });
  protected readonly clearTicks = computed(() =>
    this.placedTicks().filter(({ y }) => isClearOf(this.labels(), y)),
  );
}
