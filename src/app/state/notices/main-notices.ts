import { Injectable } from '@angular/core';
import { type Observable, Subject } from 'rxjs';
import type { Notice } from './notice-board';

/** The main desk keeps running while a replay has the screen. This carries its notices to the replay's strip. */
@Injectable({ providedIn: 'root' })
export class MainNotices {
  private readonly posted = new Subject<Notice>();

  readonly posts: Observable<Notice> = this.posted.asObservable();

  post(notice: Notice): void {
    this.posted.next(notice);
  }
}
