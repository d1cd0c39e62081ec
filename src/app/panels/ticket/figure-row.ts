import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { SummaryLine } from './summary';

/** A few figures side by side, each under its label. */
@Component({
  selector: 'tb-figure-row',
  template: `
    <dl>
      @for (line of lines(); track $index) {
        <div>
          <dt class="muted">{{ line.label }}</dt>
          <dd [class]="line.text ? line.tone : 'muted'">{{ line.text ?? '–' }}</dd>
        </div>
      }
    </dl>
  `,
  styles: `
    dl {
      display: flex;
      flex-wrap: wrap;
      gap: 0 8px;
      font-size: var(--text-small);
    }
    div {
      flex: 1 1 0;
      min-width: fit-content;
    }
    dd {
      font-weight: 600;
      overflow-wrap: anywhere;
    }
    div:last-child {
      text-align: right;
    }
    @container (width < 260px) {
      div {
        display: flex;
        flex: 100%;
        justify-content: space-between;
      }
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FigureRow {
  readonly lines = input.required<readonly SummaryLine[]>();
}
