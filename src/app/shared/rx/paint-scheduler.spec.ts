import { TestBed } from '@angular/core/testing';
import { asyncScheduler, interval, take, timer } from 'rxjs';
import { marbles } from '../../testing/fake-backend';
import { INPUT_MS, PATIENCE_MS, TURN_MS, PaintScheduler } from './paint-scheduler';

/** When each turn comes, for turns asked for at `times`. The browser is idle 1 ms after it is asked. */
function turnsAt(times, { spareAt = () => 10, meanwhile = () => undefined } = {}) {
  const given = [];
  const spell = { timeRemaining: () => spareAt(asyncScheduler.now()) };
  spyOn(window, 'requestIdleCallback').and.callFake((callback) => timer(1).subscribe(() => callback(spell)));
  spyOn(window, 'cancelIdleCallback').and.callFake((request) => request.unsubscribe());
  marbles(() => {
    const paints = TestBed.inject(PaintScheduler);
    meanwhile(paints);
    for (const time of times)
      timer(time).subscribe(() => paints.nextTurn.subscribe(() => given.push(asyncScheduler.now())));
  });
  return given;
}

describe('PaintScheduler', () => {
  it('gives a lone turn as soon as the browser is idle, and spaces those asked for together', () => {
    expect(turnsAt([5, 5, 6, 500])).toEqual([6, 7 + TURN_MS, 8 + 2 * TURN_MS, 501]);
  });

  it('waits for a frame with room in it, but not beyond its patience', () => {
    const spareAt = (now) => (now === 30 ? 10 : 1);
    expect(turnsAt([0, 100], { spareAt })).toEqual([30, 100 + PATIENCE_MS]);
  });

  it('spends no turn on a panel that has gone', () => {
    const meanwhile = (paints) => {
      paints.nextTurn.subscribe();
      paints.nextTurn.subscribe().unsubscribe();
    };
    expect(turnsAt([0], { meanwhile })).toEqual([2 + TURN_MS]);
  });

  it('lets input go first, but is not stopped by typing', () => {
    const meanwhile = () =>
      interval(10)
        .pipe(take(50))
        .subscribe(() => document.dispatchEvent(new Event('keydown')));
    expect(turnsAt([15], { meanwhile })).toEqual([10 + INPUT_MS]);
  });
});
