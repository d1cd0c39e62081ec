import { inject, Injectable, type Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { distinctUntilChanged, map, type Observable, scan, shareReplay } from 'rxjs';
import type { Ticker, TickersData } from '../../../protocol/markets';
import { isCurrentAfter, type ChannelEvent } from '../../backend/transport/channel-table';
import { Connection } from '../../backend/transport/connection';
import { PAINT_INTERVALS, throttlePaint } from './paint';

interface Board {
  readonly tickers: ReadonlyMap<string, Ticker>;
  readonly current: boolean;
}

const EMPTY_BOARD: Board = { tickers: new Map(), current: false };

/** The headline prices of every running market. */
@Injectable()
export class Tickers {
  private readonly boards = inject(Connection)
    .channel('tickers')
    .pipe(scan(advance, EMPTY_BOARD), shareReplay({ bufferSize: 1, refCount: true }));

  /** While the channel is behind, every ticker's status is `stale`. */
  readonly byMarket: Signal<ReadonlyMap<string, Ticker>> = toSignal(
    this.boards.pipe(
      throttlePaint(inject(PAINT_INTERVALS), (before, after) => before.current === after.current),
      map(({ tickers, current }) => (current ? tickers : allStale(tickers))),
    ),
    { initialValue: EMPTY_BOARD.tickers },
  );

  /** One market's ticker as it arrives. Unlike `byMarket` it waits for no paint, which a hidden tab may never make. */
  watch(marketId: string): Observable<Ticker | undefined> {
    return this.boards.pipe(
      map(({ tickers, current }) => (current ? tickers : allStale(tickers)).get(marketId)),
      distinctUntilChanged(),
    );
  }
}

function advance(board: Board, event: ChannelEvent<TickersData>): Board {
  const current = isCurrentAfter(event, board.current);
  if (!('data' in event)) return { ...board, current };
  const tickers = new Map(event.type === 'update' ? board.tickers : []);
  for (const ticker of event.data.tickers) tickers.set(ticker.market, ticker);
  return { tickers, current };
}

function allStale(tickers: ReadonlyMap<string, Ticker>): ReadonlyMap<string, Ticker> {
  return new Map(Array.from(tickers, ([market, ticker]) => [market, { ...ticker, status: 'stale' }]));
}
