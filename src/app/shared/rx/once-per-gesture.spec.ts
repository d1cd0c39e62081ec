import { TestScheduler } from 'rxjs/testing';
import { oncePerGesture } from './once-per-gesture';

function check(clicks, edits, sent) {
  new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(
    ({ hot, expectObservable }) => {
      expectObservable(hot(clicks).pipe(oncePerGesture(hot(edits)))).toBe(sent);
    },
  );
}

describe('oncePerGesture', () => {
  it('sends one order for a double click, without delay', () => check('a 150ms b', '-', 'a'));
  it('sends a second order a moment later', () => check('a 150ms b 299ms c', '-', 'a 450ms c'));
  it('sends an edited order at once', () => check('a 99ms b', '50ms e', 'a 99ms b'));
});
