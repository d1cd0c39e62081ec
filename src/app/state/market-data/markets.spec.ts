import { TestBed } from '@angular/core/testing';
import { cold } from 'jasmine-marbles';
import { defer, map, of, throwError } from 'rxjs';
import { problem, ProblemError } from '../../../protocol/problem';
import { setUpDesk } from '../../testing/fake-backend';
import { expectTogether, inVirtualTime } from '../../testing/marbles';
import { Markets } from './markets';

const btc = { id: 'sim:BTC-USD', kind: 'sim', base: 'BTC', quote: 'USD' };
const eth = { id: 'sim:ETH-USD', kind: 'sim', base: 'ETH', quote: 'USD' };
const krakenEth = { ...eth, id: 'kraken:ETH-USD', kind: 'live' };
const down = throwError(() => new Error('Down.'));
const refusal = (...details) => throwError(() => new ProblemError(problem(...details)));

function marketsOver(api) {
  setUpDesk({ api: { markets: () => of([btc, eth]), ...api } });
  return TestBed.inject(Markets);
}

describe('Markets.market', () => {
  it('calls a market unknown only when the server says so', () => {
    inVirtualTime(() => {
      const answers = [down, refusal('unknown_market', 'No.')];
      const markets = marketsOver({ market: () => defer(() => answers.shift()) });

      expectTogether(
        [markets.market(btc.id), cold('(a|)', { a: btc })],
        [markets.market('sim:NONE'), cold('250ms (a|)', { a: null })],
      );
    });
  });

  it('says why a market is put off, asks again no sooner than told, and remembers the answer', () => {
    inVirtualTime(() => {
      const found = cold('  600s (a|)', { a: krakenEth });
      const looks = cold('  -l');
      const reasons = cold('-r', { r: 'Kraken asks for a pause.' });

      const answers = [refusal('unavailable', 'Kraken asks for a pause.', 600), of(krakenEth)];
      const markets = marketsOver({ market: () => defer(() => answers.shift()) });
      expectTogether(
        [markets.market(krakenEth.id), found],
        [looks.pipe(map(() => markets.delays().get(krakenEth.id).detail)), reasons],
      );
      expect(markets.delays().size).toBe(0);
      expect(markets.known().get(krakenEth.id)).toBe(krakenEth);
    });
  });
});
