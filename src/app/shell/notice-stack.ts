import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { injectHostWidth } from '../shared/browser/host-height';
import { noticesThatFit } from '../state/notices/notice-board';
import { Notices } from '../state/notices/notices';
import { TradingAnnouncer } from '../state/notices/trading-announcer';
import { PastNotices } from './dialogs/past-notices';

/** In pixels: a character of a notice, on average, and the button at the strip's end. */
const CHARACTER = 6.4;
const BUTTON = 90;

/**
 * Shows the notices, trading's among them, in a strip of their own, so that they cover nothing and move nothing.
 * A notice never changes, so a screen reader says each once, also one that there is no room to show.
 */
@Component({
  selector: 'tb-notices',
  imports: [PastNotices],
  template: `
    <div role="log" aria-label="Notices" aria-live="polite" aria-relevant="additions">
      @for (notice of notices.shown(); track notice.id) {
        @let fits = fitting().has(notice.id);
        <div class="notice" [class]="notice.tone" [class.visually-hidden]="!fits">
          <p>{{ notice.text }}</p>
          <button
            type="button"
            class="hide"
            aria-label="Hide notice"
            [hidden]="!fits"
            (click)="notices.dismiss(notice.id)"
          ></button>
        </div>
      }
    </div>
    <button
      type="button"
      class="past muted"
      aria-haspopup="dialog"
      [attr.aria-label]="'Past notices' + more()"
      (click)="showsPast.set(true)"
    >
      <span>Past notices</span>{{ more() }}
    </button>
    @defer (when showsPast()) {
      @if (showsPast()) {
        <tb-past-notices (closed)="showsPast.set(false)" />
      }
    }
  `,
  styleUrl: './notice-stack.css',
  host: { role: 'contentinfo' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NoticeStack {
  protected readonly notices = inject(Notices);
  protected readonly showsPast = signal(false);

  private readonly width = injectHostWidth();
  protected readonly fitting = computed(() =>
    noticesThatFit(this.notices.shown(), (this.width() - BUTTON) / CHARACTER),
  );
  protected readonly more = computed(() => {
    const unseen = this.notices.shown().length - this.fitting().size;
    return unseen > 0 ? ` +${unseen}` : '';
  });

  constructor() {
    inject(TradingAnnouncer);
  }
}
