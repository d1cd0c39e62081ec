import { Injectable, type Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { Subject } from 'rxjs';
import { type Notice, noticeBoard, type ShownNotice } from './notice-board';

export type { Notice } from './notice-board';

/** Short messages that appear over the desk for a few seconds, and that screen readers read out. */
@Injectable()
export class Notices {
  private readonly posted = new Subject<Notice>();
  private readonly dismissed = new Subject<number>();

  /** Oldest first. */
  readonly shown: Signal<readonly ShownNotice[]> = toSignal(noticeBoard(this.posted, this.dismissed), {
    initialValue: [],
  });

  show(notice: Notice): void {
    this.posted.next(notice);
  }

  dismiss(id: number): void {
    this.dismissed.next(id);
  }
}
