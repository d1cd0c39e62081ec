import { NEVER } from 'rxjs';
import { marbles } from '../../testing/fake-backend';
import { batch } from './batch';

const limits = { count: 3, waitMs: 5, flushes: NEVER };

describe('batch', () => {
  it('flushes when full, and starts both the count and the wait afresh', () => {
    marbles(({ cold, expectObservable }) => {
      expectObservable(cold('abcdefg').pipe(batch(limits))).toBe('--x--y-----z', {
        x: ['a', 'b', 'c'],
        y: ['d', 'e', 'f'],
        z: ['g'],
      });
    });
  });

  it('flushes once the first value has waited, however recent the last', () => {
    marbles(({ cold, expectObservable }) => {
      expectObservable(cold('--a---b').pipe(batch(limits))).toBe('-------x', { x: ['a', 'b'] });
    });
  });

  it('flushes on demand, but never an empty batch', () => {
    marbles(({ cold, hot, expectObservable }) => {
      const flushes = hot('f--f-f');
      expectObservable(cold('-a').pipe(batch({ ...limits, flushes }))).toBe('---x', { x: ['a'] });
    });
  });

  it('gives up what it holds when the source ends', () => {
    marbles(({ cold, expectObservable }) => {
      expectObservable(cold('a-|').pipe(batch(limits))).toBe('--(x|)', { x: ['a'] });
    });
  });
});
