import { cold, hot } from 'jasmine-marbles';
import { map } from 'rxjs';
import { inVirtualTime, lifetime } from '../../testing/marbles';
import { followTally } from './follow-tally';

const fill = (id) => ({ id, side: 'buy', size: '1', realised: '0', fee: '1', market: 'm', currency: 'USD' });
const page = (...ids) => ({ rows: ids.map(fill), next: null });

describe('followTally', () => {
  it('fetches for one refresh at a time, and adds what is new to the tally before', () => {
    inVirtualTime(() => {
      const refreshes = hot('r-r');
      const first = cold('   ----(p|)', { p: page('2', '1') });
      const second = cold('      ---(p|)', { p: page('3', '2', '1') });
      const secondRuns = '   ----^--!';
      const fees = cold('    ----2--3');

      const fetches = [first, second];
      const tallies = followTally(() => fetches.shift(), 0, refreshes);
      expect(tallies.pipe(map(({ scores }) => `${scores.get('USD').fees}`))).toBeObservable(fees);
      expect(second).toHaveSubscriptions(lifetime(secondRuns));
    });
  });
});
