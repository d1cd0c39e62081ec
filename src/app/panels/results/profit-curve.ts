import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { CurvePoint } from './tally';

/** Profit against the number of fills, around a line at zero. It takes its colour from its host. */
@Component({
  selector: 'tb-profit-curve',
  template: `
    @let drawn = drawing();
    <svg viewBox="0 -4 100 108" preserveAspectRatio="none" aria-hidden="true">
      <polygon [attr.points]="drawn.points + ' 100,' + drawn.zero" />
      <line x1="0" x2="100" [attr.y1]="drawn.zero" [attr.y2]="drawn.zero" />
      <polyline [attr.points]="drawn.points" />
    </svg>
  `,
  styles: `
    :host {
      position: relative;
    }
    svg {
      position: absolute;
      width: 100%;
      height: 100%;
    }
    svg * {
      vector-effect: non-scaling-stroke;
    }
    polygon {
      fill: currentColor;
      opacity: 0.1;
    }
    line {
      stroke: var(--line-strong);
      stroke-dasharray: 3 3;
    }
    polyline {
      fill: none;
      stroke: currentColor;
      stroke-linejoin: round;
      stroke-width: 1.5;
    }
  `,
  host: { role: 'img' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ProfitCurve {
  readonly curve = input.required<readonly CurvePoint[]>();

  protected readonly drawing = computed(() => {
    const profits = this.curve().map(([, profit]) => profit);
    const [high, low] = [Math.max(...profits), Math.min(...profits)];
    const [fills = 1] = this.curve().at(-1) ?? [];
    const y = (profit: number): number => (high === low ? 50 : (100 * (high - profit)) / (high - low));
    const points = this.curve().map(([fill, profit]) => `${(100 * fill) / fills},${y(profit)}`);
    return { points: points.join(' '), zero: y(0) };
  });
}
