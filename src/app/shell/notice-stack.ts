import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Notices } from '../state/notices/notices';
import { toNotices } from '../state/notices/trading-notices';
import { Trading } from '../state/trading/trading';

/** Shows the notices, trading's among them. A notice never changes, so a screen reader says each once. */
@Component({
  selector: 'tb-notices',
  template: `
    @for (notice of notices.shown(); track notice.id) {
      <div [class]="notice.tone">
        <p>{{ notice.text }}</p>
        <button type="button" aria-label="Hide notice" (click)="notices.dismiss(notice.id)"></button>
      </div>
    }
  `,
  styles: `
    :host {
      position: fixed;
      right: 8px;
      bottom: 8px;
      z-index: 1000;
      display: grid;
      gap: 6px;
      width: 288px;
    }
    /* A phone keeps its trading buttons at the bottom. */
    @media (max-width: 700px) {
      :host {
        inset: 8px 8px auto;
        width: auto;
      }
    }
    div {
      display: flex;
      align-items: start;
      border: 1px solid var(--line-strong);
      border-left: 3px solid currentColor;
      border-radius: var(--radius-small);
      background: var(--raised);
      box-shadow: 0 4px 16px var(--shadow);
    }
    .info {
      color: var(--accent);
    }
    p {
      flex: 1;
      padding: 7px 0 7px 10px;
      color: var(--text);
      font-variant-numeric: normal;
      overflow-wrap: anywhere;
    }
    button {
      width: 30px;
      height: 30px;
      color: var(--text-muted);
    }
    button::before {
      content: '×';
    }
  `,
  host: { role: 'log', 'aria-label': 'Notices', 'aria-live': 'polite', 'aria-relevant': 'additions' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NoticeStack {
  protected readonly notices = inject(Notices);

  constructor() {
    const trading = inject(Trading);
    trading.events
      .pipe(toNotices(trading.orders), takeUntilDestroyed())
      .subscribe((notice) => this.notices.show(notice));
  }
}
