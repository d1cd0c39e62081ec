import { cold, hot } from 'jasmine-marbles';
import { map, of } from 'rxjs';
import { inVirtualTime, lifetime } from '../../testing/marbles';
import { addFills, CURVE_POINTS, emptyTally, followTally } from './tally';

const fills = (...rows) =>
  rows.map(([side, size, realised, fee, market = 'm', currency = 'USD'], index) => ({
    id: `${index + 1}`,
    side,
    size,
    realised,
    fee,
    market,
    currency,
  }));
const score = (...rows) => addFills(emptyTally(0), fills(...rows)).scores.get('USD');
const trips = ({ wins, roundTrips, best, worst }) => `${wins}/${roundTrips} ${best} ${worst}`;

describe('the tally of results', () => {
  it('counts a round trip once, when the position is flat, and after fees', () => {
    const opening = [
      ['buy', '2', '0', '1'],
      ['sell', '1', '5', '1'],
    ];
    expect(score(...opening).roundTrips).toBe(0);
    expect(trips(score(...opening, ['sell', '1', '-3', '1']))).toBe('0/1 -1 -1');
  });

  it('shares the fee of a reversal between the trip it ends and the one it starts', () => {
    const result = score(['buy', '1', '0', '1'], ['sell', '3', '10', '3'], ['buy', '2', '1', '2']);
    expect(trips(result)).toBe('1/2 8 -3');
    expect(result.curve.map(([, profit]) => profit)).toEqual([0, -1, 6, 5]);
  });

  it('keeps markets and currencies apart', () => {
    const rows = fills(
      ['buy', '1', '0', '1'],
      ['sell', '1', '0', '2', 'n'],
      ['buy', '1', '0', '4', 'e', 'EUR'],
    );
    const scores = [...addFills(emptyTally(0), rows).scores.values()];
    expect(scores.map(({ currency, fees, roundTrips }) => `${currency} ${fees} ${roundTrips}`)).toEqual([
      'USD 3 0',
      'EUR 4 0',
    ]);
  });

  it('bounds a long curve and keeps its peak', () => {
    const { curve } = score(
      ...Array.from({ length: 3000 }, (_, n) => ['buy', '1', { 70: '50', 71: '-50' }[n] ?? '0', '0.01']),
    );
    expect(curve.length).toBeLessThanOrEqual(CURVE_POINTS);
    expect(curve).toContain([71, 49.29]);
    expect([curve[0], curve.at(-1)]).toEqual([
      [0, 0],
      [3000, -30],
    ]);
  });

  it('reads back only as far as the reset, and counts no fill twice', () => {
    const stored = fills(...Array(6).fill(['buy', '1', '0', '1'])).reverse();
    const [cursors, fees] = [[], []];
    const pager = (cursor = '0') => (
      cursors.push(cursor),
      of({ rows: stored.slice(+cursor, +cursor + 2), next: `${+cursor + 2}` })
    );
    followTally(pager, 3, of(1, 2)).subscribe(({ scores }) => fees.push(`${scores.get('USD').fees}`));
    expect([cursors, fees]).toEqual([
      ['0', '2', '0'],
      ['3', '3'],
    ]);
  });
});

describe('followTally', () => {
  const page = (count) => ({
    rows: fills(...Array(count).fill(['buy', '1', '0', '1'])).reverse(),
    next: null,
  });

  it('fetches for one refresh at a time, and adds what is new to the tally before', () => {
    inVirtualTime(() => {
      const refreshes = hot('r-r');
      const first = cold('   ----(p|)', { p: page(2) });
      const second = cold('      ---(p|)', { p: page(3) });
      const secondRuns = '   ----^--!';
      const fees = cold('    ----2--3');

      const fetches = [first, second];
      const tallies = followTally(() => fetches.shift(), 0, refreshes);
      expect(tallies.pipe(map(({ scores }) => `${scores.get('USD').fees}`))).toBeObservable(fees);
      expect(second).toHaveSubscriptions(lifetime(secondRuns));
    });
  });
});
