import { cold } from 'jasmine-marbles';
import { inVirtualTime } from '../../testing/marbles';
import { lonePresses } from './lone-presses';

describe('lonePresses', () => {
  const keys = { f: 'flatten', o: undefined };

  it('tells once of a key that is pressed by itself, however often', () => {
    inVirtualTime(() => {
      expect(cold('f 99ms f 99ms f', keys).pipe(lonePresses())).toBeObservable(cold('900ms f', keys));
    });
  });

  it('says nothing of the same key in a word', () => {
    inVirtualTime(() => {
      expect(cold('f 99ms o 1s o 99ms f', keys).pipe(lonePresses())).toBeObservable(cold(''));
    });
  });
});
