import { inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Trading } from '../trading/trading';
import { Notices } from './notices';
import { toNotices } from './trading-notices';

/** Tells of fills, triggers and refusals for as long as the desk runs, whether or not it is on screen. */
@Injectable()
export class TradingAnnouncer {
  constructor() {
    const [trading, notices] = [inject(Trading), inject(Notices)];
    trading.events
      .pipe(toNotices(trading.orders), takeUntilDestroyed())
      .subscribe((notice) => notices.show(notice));
  }
}
