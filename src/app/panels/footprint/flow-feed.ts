import { inject, Injectable } from '@angular/core';
import {
  catchError,
  connect,
  EMPTY,
  expand,
  filter,
  map,
  merge,
  of,
  reduce,
  scan,
  switchMap,
  take,
  type Observable,
} from 'rxjs';
import type { Trade } from '../../../domain/market-data';
import type { Market, TradePage } from '../../../protocol/markets';
import { API } from '../../backend/transport/api';
import { messageOf } from '../../backend/transport/failures';
import { TradeFeed, type TradeBatch } from '../../state/market-data/trade-feed';
import { addAfterGap, addEarlier, addLater, emptyFlow, type Flow } from './flow';

const PAGE_SIZE = 1000;
const MAX_PAGES = 5;

export interface FlowState {
  readonly flow: Flow;
  /** New whenever the flow starts again. */
  readonly generation: symbol;
  /** Why earlier trades could not be fetched. */
  readonly failure?: string;
}

type Step = (state: FlowState) => FlowState;

/** A market's order flow: the trades that the backend still has, and then every new one. */
@Injectable()
export class FlowFeed {
  private readonly api = inject(API);
  private readonly trades = inject(TradeFeed);

  watch({ id, tickSize }: Pick<Market, 'id' | 'tickSize'>): Observable<FlowState> {
    const start = (): FlowState => ({ flow: emptyFlow(tickSize), generation: Symbol() });
    return this.trades.watch(id).pipe(
      connect((batches) =>
        merge(
          batches.pipe(
            map(
              (batch): Step =>
                (state) =>
                  addBatch(batch.reset ? start() : state, batch),
            ),
          ),
          batches.pipe(
            filter(({ reset }) => reset),
            switchMap(({ trades: [oldest] }) => (oldest ? this.backfill(id, oldest) : EMPTY)),
          ),
        ),
      ),
      scan((state, step) => step(state), start()),
    );
  }

  private backfill(marketId: string, oldest: Trade): Observable<Step> {
    const page = (cursor?: string): Observable<TradePage> =>
      this.api.trades(marketId, { limit: PAGE_SIZE, ...(cursor && { cursor }) });
    return page().pipe(
      expand(({ next }) => (next === null ? EMPTY : page(next))),
      take(MAX_PAGES),
      reduce((all: Trade[], { trades }) => all.concat(trades), []),
      map((all): Step => (state) => ({ ...state, flow: addEarlier(state.flow, tradesBefore(oldest, all)) })),
      catchError((error: unknown) => of<Step>((state) => ({ ...state, failure: messageOf(error) }))),
    );
  }
}

function addBatch(state: FlowState, { trades, gap }: TradeBatch): FlowState {
  return { ...state, flow: (gap ? addAfterGap : addLater)(state.flow, trades) };
}

/** Many trades can share a time, so the seam is found by identity. Without it, none is known not to be held. */
function tradesBefore(oldest: Trade, newestFirst: readonly Trade[]): Trade[] {
  const seam = newestFirst.findIndex(({ id, time }) => id === oldest.id && time === oldest.time);
  return seam < 0 ? [] : newestFirst.slice(seam + 1).reverse();
}
