import { cold } from 'jasmine-marbles';
import { take } from 'rxjs';
import { heartbeat, updateFrame } from '../../testing/fake-backend';
import { inVirtualTime } from '../../testing/marbles';
import { readings } from './readings';

describe('readings', () => {
  it('counts each second apart, and has no lag for a silent one', () => {
    inVirtualTime(() => {
      const book = { bids: [['1', '1']], asks: [['2', '0']] };
      const gauges = {
        messages: cold('uh', {
          u: updateFrame('book:a', 1, book, { time: 10 }),
          h: { ...heartbeat, time: 45 },
        }),
        frames: cold('fff'),
        now: () => 50,
        queueDepth: () => 4,
      };
      expect(readings(gauges).pipe(take(2))).toBeObservable(
        cold('1s a 999ms (b|)', {
          a: { lag: 40, frames: 3, messages: 2, levels: 2, queue: 4 },
          b: { lag: undefined, frames: 0, messages: 0, levels: 0, queue: 4 },
        }),
      );
    });
  });
});
