import fc from 'fast-check';
import { Dec } from './decimal';
import { SortedIndex } from './sorted-index';

describe('SortedIndex', () => {
  it('agrees with a list that is sorted afresh, after any changes', () => {
    const key = fc.integer({ min: -5, max: 5 });
    const change = fc.tuple(fc.constantFrom('set', 'set', 'set', 'delete', 'take'), fc.nat(12), key);
    const property = fc.property(fc.array(change, { maxLength: 60, size: 'max' }), (changes) => {
      const index = new SortedIndex();
      const keys = new Map();
      const sorted = (passes) =>
        [...keys]
          .filter(([, at]) => passes(at))
          .sort((a, b) => b[1] - a[1])
          .map(([item]) => item);
      for (const [kind, item, at] of changes) {
        if (kind === 'take') {
          const taken = sorted((other) => other >= at);
          expect(index.takeFrom(Dec.of(at))).toEqual(taken);
          for (const each of taken) keys.delete(each);
        } else if (kind === 'delete') {
          index.delete(item);
          keys.delete(item);
        } else {
          index.set(item, Dec.of(at));
          if (keys.get(item) !== at) keys.delete(item);
          keys.set(item, at);
        }
        expect([...index.from(Dec.of(at))]).toEqual(sorted((other) => other >= at));
        expect(index.highestWhere((other) => other.lessThan(Dec.of(at)))).toBe(
          sorted((other) => other < at)[0],
        );
        expect(index.size).toBe(keys.size);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 60 });
  });
});
