import { TestBed } from '@angular/core/testing';
import { startBackend } from '../../testing/in-page-backend';
import { eventually } from '../../testing/render';
import { HeatFeed } from './heat-feed';

describe('The heatmap of a market that the server replays', () => {
  const START = Date.UTC(2024, 7, 8);

  it('is on the recording’s clock from its first sample, and starts again with the recording', async () => {
    const backend = await startBackend({ providers: [HeatFeed] });
    const { markets } = backend.exchange;
    let clock;
    const instrument = { symbol: 'A/USD', base: 'A', quote: 'USD', tickSize: '1', lotSize: '1' };
    const board = markets.addReplay(instrument, { start: START, now: () => START, replayClock: () => clock });
    const play = (time, startedAt) => {
      clock = { time, at: 0, speed: 0, startedAt };
      board.publishBook('snapshot', { status: 'live', bids: [['99', '1']], asks: [['101', '1']] });
      markets.publishTickers();
    };
    const times = new Set();
    const watching = TestBed.inject(HeatFeed)
      .watch(board.market)
      .subscribe(({ history }) => history.now && times.add(history.now));

    play(START + 60_000, 1);
    await eventually(() => [...times], [START + 60_000]);
    play(START, 2);
    await eventually(() => [...times], [START + 60_000, START]);
    watching.unsubscribe();
  });
});
