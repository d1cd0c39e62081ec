import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { Figure } from '../../shared/widgets/figure';
import type { Cover } from './position-view';

/** A position's nearest stop and target. A stop that is missing, or covers only a part, is a warning. */
@Component({
  selector: 'tb-exits-summary',
  imports: [Figure],
  template: `
    @if (stop(); as stop) {
      <span [class.warning]="stop.percent < 100 || stop.triggered">
        <abbr [title]="stop.trailing ? 'Trailing stop' : 'Stop-loss'">{{ stop.trailing ? 'TS' : 'SL' }}</abbr>
        @if (stop.triggered) {
          <span>triggered</span>
        } @else {
          <tb-figure [value]="stop.price" [places]="places()" />{{ remark(stop) }}
        }
      </span>
    } @else {
      <span class="warning">No stop</span>
    }
    @if (target(); as target) {
      <span>
        <abbr title="Take-profit">TP</abbr><tb-figure [value]="target.price" [places]="places()" />{{
          remark(target)
        }}
      </span>
    } @else {
      <span class="muted">No target</span>
    }
  `,
  styles: `
    :host {
      display: grid;
      flex: 1;
      grid-auto-columns: 1fr;
      grid-auto-flow: var(--exits-flow, column);
      column-gap: 10px;
      text-align: left;
    }
    abbr {
      margin-right: 3px;
      color: var(--text-muted);
      text-decoration: none;
    }
    tb-figure {
      display: var(--exit-prices, inline);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ExitsSummary {
  readonly stop = input.required<Cover | undefined>();
  readonly target = input.required<Cover | undefined>();
  readonly places = input.required<number>();

  protected remark({ percent, count }: Cover): string {
    if (percent < 100) return ` (${percent}%)`;
    return count > 1 ? ` +${count - 1}` : '';
  }
}
