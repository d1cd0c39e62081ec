import { inject, Injectable, untracked } from '@angular/core';
import { type ReplayClock, replayTimeAt, toServerDeadline } from '../../../domain/replay-clock';
import { CLOCK } from '../../backend/transport/clock';
import { Tickers } from './tickers';

/** The time that a market's trades bear. It is the backend's, unless a server replays the market. */
@Injectable()
export class MarketClocks {
  private readonly clock = inject(CLOCK);
  private readonly tickers = inject(Tickers);

  now(marketId: string): number {
    const replay = this.replayClock(marketId);
    return replay ? replayTimeAt(replay, this.clock.now()) : this.clock.now();
  }

  /** A time to come in a market, as the server's time that a command must give for it. */
  toServerTime(marketId: string, time: number): number {
    const replay = this.replayClock(marketId);
    return replay ? toServerDeadline(replay, time) : time;
  }

  private replayClock(marketId: string): ReplayClock | undefined {
    return untracked(this.tickers.byMarket).get(marketId)?.replayClock;
  }
}
