import { cold, hot } from 'jasmine-marbles';
import { map, of, takeUntil, timer } from 'rxjs';
import { inVirtualTime } from '../../testing/marbles';
import { paceTables } from './pace-tables';

const paint = (seq, status = 'live', bids = []) => ({ seq, status, view: { bids, asks: [] } });

/** Expects which paints reach the tables. From `a` on, each is nine updates after the last. */
function expectPaced(paintInterval, input, output, changes = {}) {
  inVirtualTime(() => {
    const paints = Object.fromEntries([...'abcdef'].map((name, index) => [name, paint(5000 + 9 * index)]));
    Object.assign(paints, changes);
    const paced = hot(input).pipe(
      map((name) => Object.assign(paints[name], { name })),
      paceTables(of(paintInterval), { nextTurn: of(undefined) }),
      map(({ name }) => name),
      takeUntil(timer(2000)),
    );
    expect(paced).toBeObservable(cold(output));
  });
}

// prettier-ignore
describe('paceTables', () => {
  it('passes every paint at the default paint interval, however fast the market', () =>
    expectPaced(100,
      'a 299ms b 299ms c 199ms d 299ms e',
      'a 299ms b 299ms c 199ms d 299ms e 899ms |'));

  it('passes every paint of a market with 32 updates a second', () =>
    expectPaced(0,
      'a 299ms b 299ms c 199ms d',
      'a 299ms b 299ms c 199ms d 1199ms |',
      { b: paint(5008), c: paint(5016), d: paint(5024) }));

  it('rests in a faster market, and catches up as soon as it calms', () =>
    expectPaced(0,
      'a 299ms b 299ms c 199ms d 299ms e 299ms f',
      'a 299ms b 999ms                 e 449ms f 249ms |'));

  it('lets a new status or number of rows through at once', () =>
    expectPaced(0,
      'a 299ms b 299ms c 199ms d',
      'a 299ms b 299ms c 199ms d 1199ms |',
      { c: paint(5018, 'stale'), d: paint(5027, 'stale', [['1', '1']]) }));
});
