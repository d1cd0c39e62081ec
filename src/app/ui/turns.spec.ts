import { TestBed } from '@angular/core/testing';
import { asyncScheduler, interval, take, timer } from 'rxjs';
import { marbles } from '../transport/testing/fake-backend';
import { INPUT_MS, LONGEST_WAIT_MS, TURN_MS, Turns } from './turns';

/** When each turn comes, for turns asked for at `times`. */
function turnsAt(times, meanwhile = () => undefined) {
  const given = [];
  marbles(() => {
    const turns = TestBed.inject(Turns);
    meanwhile();
    for (const time of times)
      timer(time).subscribe(() => turns.next.subscribe(() => given.push(asyncScheduler.now())));
  });
  return given;
}

describe('Turns', () => {
  it('gives a lone turn at once, and spaces those asked for together', () => {
    expect(turnsAt([5, 5, 6, 500])).toEqual([5, 5 + TURN_MS, 5 + 2 * TURN_MS, 500]);
  });

  it('keeps nobody waiting for long, however many ask', () => {
    expect(Math.max(...turnsAt(Array(30).fill(0)))).toBe(LONGEST_WAIT_MS);
  });

  it('lets input go first, but is not stopped by typing', () => {
    const type = () =>
      interval(10)
        .pipe(take(50))
        .subscribe(() => document.dispatchEvent(new Event('keydown')));
    expect(turnsAt([15], type)).toEqual([10 + INPUT_MS]);
  });
});
