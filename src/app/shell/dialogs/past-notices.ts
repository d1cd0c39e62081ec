import { ChangeDetectionStrategy, Component, inject, output } from '@angular/core';
import { timeOfDay } from '../../shared/format/time';
import { Dialog } from '../../shared/widgets/dialog';
import { Notices } from '../../state/notices/notices';

/** This page's recent notices, whole and with their times. */
@Component({
  selector: 'tb-past-notices',
  imports: [Dialog],
  template: `
    <tb-dialog heading="Past notices" (closed)="closed.emit()">
      <ul>
        @for (notice of past(); track notice) {
          <li [class]="notice.tone">
            <span class="muted">{{ timeOfDay(notice.time) }}</span>
            <p>{{ notice.text }}</p>
          </li>
        } @empty {
          <li class="muted">Fills, refusals and alerts are listed here as they happen.</li>
        }
      </ul>
    </tb-dialog>
  `,
  styles: `
    :host {
      --dialog-width: 560px;
    }
    li {
      display: flex;
      gap: 10px;
      margin-bottom: 4px;
      padding: 2px 0 2px 8px;
      border-left: 3px solid currentColor;
    }
    .info {
      color: var(--accent);
    }
    p {
      color: var(--text);
      font-variant-numeric: normal;
      overflow-wrap: anywhere;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PastNotices {
  readonly closed = output();

  protected readonly past = inject(Notices).past;
  protected readonly timeOfDay = timeOfDay;
}
