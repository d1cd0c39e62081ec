import { TestBed } from '@angular/core/testing';
import { cold, hot } from 'jasmine-marbles';
import { asyncScheduler, map, merge, mergeMap, timer } from 'rxjs';
import { inVirtualTime } from '../../testing/marbles';
import { INPUT_MS, PATIENCE_MS, TURN_MS, PaintScheduler } from './paint-scheduler';

/** The browser is idle 1 ms after it is asked, with `spareAt(now)` milliseconds left in its frame. */
function fakeIdleTime(spareAt = () => 10) {
  const spell = { timeRemaining: () => spareAt(asyncScheduler.now()) };
  spyOn(window, 'requestIdleCallback').and.callFake((callback) => timer(1).subscribe(() => callback(spell)));
  spyOn(window, 'cancelIdleCallback').and.callFake((request) => request.unsubscribe());
}

/** Each letter asks for a turn, and is emitted when it gets one. */
function turnsFor(asks) {
  const { nextTurn } = TestBed.inject(PaintScheduler);
  return asks.pipe(mergeMap((panel) => nextTurn.pipe(map(() => panel))));
}

describe('PaintScheduler', () => {
  it('gives a lone turn as soon as the browser is idle, and spaces those asked for together', () => {
    fakeIdleTime();
    inVirtualTime(() => {
      const asks = hot('  -----a- 493ms d');
      const others = hot('-----bc');
      const turns = cold(`------a ${TURN_MS}ms b ${TURN_MS}ms c ${492 - 2 * TURN_MS}ms d`);

      expect(turnsFor(merge(asks, others))).toBeObservable(turns);
    });
  });

  it('waits for a frame with room in it, but not beyond its patience', () => {
    fakeIdleTime((now) => (now === 30 ? 10 : 1));
    inVirtualTime(() => {
      const asks = hot('  a 29ms - 69ms b');
      const turns = cold(`- 29ms a 69ms ${PATIENCE_MS}ms b`);

      expect(turnsFor(asks)).toBeObservable(turns);
    });
  });

  it('spends no turn on a panel that has gone', () => {
    fakeIdleTime();
    inVirtualTime(() => {
      const asks = hot('  a');
      const turns = cold(`-- ${TURN_MS}ms a`);

      const { nextTurn } = TestBed.inject(PaintScheduler);
      nextTurn.subscribe();
      nextTurn.subscribe().unsubscribe();
      expect(turnsFor(asks)).toBeObservable(turns);
    });
  });

  it('lets input go first, but is not stopped by typing', () => {
    fakeIdleTime();
    inVirtualTime(() => {
      const keys = hot(`  ----------${'k---------'.repeat(50)}`);
      const asks = hot('  ---------------a');
      const turns = cold(`---------- ${INPUT_MS}ms a`);

      keys.subscribe(() => document.dispatchEvent(new Event('keydown')));
      expect(turnsFor(asks)).toBeObservable(turns);
    });
  });
});
