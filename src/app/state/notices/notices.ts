import { inject, Injectable, type Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { map, scan, Subject } from 'rxjs';
import { CLOCK } from '../../backend/transport/clock';
import { injectIsReplay } from '../market-data/desk-signal';
import { MainNotices } from './main-notices';
import { type Notice, noticeBoard, type ShownNotice } from './notice-board';

export type { Notice } from './notice-board';

const NOTICES_KEPT = 50;

export interface PastNotice extends Notice {
  readonly time: number;
}

/** Short messages that appear under the desk for a few seconds, and that screen readers read out. */
@Injectable()
export class Notices {
  private readonly clock = inject(CLOCK);
  private readonly main = injectIsReplay() ? undefined : inject(MainNotices);
  private readonly posted = new Subject<Notice>();
  private readonly dismissed = new Subject<number>();

  /** Oldest first. */
  readonly shown: Signal<readonly ShownNotice[]> = toSignal(noticeBoard(this.posted, this.dismissed), {
    initialValue: [],
  });

  /** Newest first, for a trader who was looking elsewhere. */
  readonly past: Signal<readonly PastNotice[]> = toSignal(
    this.posted.pipe(
      map((notice): PastNotice => ({ ...notice, time: this.clock.now() })),
      scan((past: PastNotice[], notice) => [notice, ...past].slice(0, NOTICES_KEPT), []),
    ),
    { initialValue: [] },
  );

  show(notice: Notice): void {
    this.posted.next(notice);
    this.main?.post(notice);
  }

  dismiss(id: number): void {
    this.dismissed.next(id);
  }
}
