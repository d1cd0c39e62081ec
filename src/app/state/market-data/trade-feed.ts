import { inject, Injectable } from '@angular/core';
import { concatMap, defer, filter, map, scan, tap, type Observable } from 'rxjs';
import { Connection } from '../../backend/transport/connection';
import { sharedByKey } from '../../shared/rx/shared-by-key';
import { PAINT_INTERVALS, throttlePaint } from './paint';
import { RecentTrades, type Bookmark, type TradeBatch } from './recent-trades';

export type { TradeBatch } from './recent-trades';

/** No panel shows trades on every frame, and each batch costs every one of them some work. */
export const SHORTEST_BATCH_MS = 50;

interface Reading {
  readonly bookmark?: Bookmark;
  readonly batches: readonly TradeBatch[];
}

/** Public trades: one log per market, however many panels show it. */
@Injectable()
export class TradeFeed {
  private readonly connection = inject(Connection);
  private readonly paintIntervals = inject(PAINT_INTERVALS).pipe(
    map((ms) => (ms === 0 ? SHORTEST_BATCH_MS : ms)),
  );
  private readonly logs = sharedByKey((marketId) => this.record(marketId));

  /** Recent trades as soon as they are known, then every new one, batched by the paint interval. */
  watch(marketId: string): Observable<TradeBatch> {
    return this.logs(marketId).pipe(
      throttlePaint(this.paintIntervals),
      scan(
        ({ bookmark }: Reading, { log }): Reading => ({ bookmark: log.end, batches: log.since(bookmark) }),
        {
          batches: [],
        },
      ),
      concatMap(({ batches }) => batches),
    );
  }

  /** The log changes in place, so each change is announced in a new wrapper. */
  private record(marketId: string): Observable<{ readonly log: RecentTrades }> {
    return defer(() => {
      const log = new RecentTrades();
      return this.connection.channel(`trades:${marketId}`).pipe(
        filter((event) => 'data' in event),
        tap((frame) => log.record(frame)),
        map(() => ({ log })),
      );
    });
  }
}
