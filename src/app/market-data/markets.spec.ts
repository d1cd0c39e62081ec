import { TestBed } from '@angular/core/testing';
import { defer, of, throwError } from 'rxjs';
import { problem, ProblemError } from '../../protocol/problem';
import { marbles, setUpDesk } from '../transport/testing/fake-backend';
import { Markets } from './markets';

const btc = { id: 'sim:BTC-USD', symbol: 'BTC/USD' };
const eth = { id: 'sim:ETH-USD', symbol: 'ETH/USD' };
const down = throwError(() => new Error('Down.'));

describe('Markets', () => {
  it('calls a market unknown only when the server says so', () => {
    marbles(({ expectObservable }) => {
      const answers = [down, throwError(() => new ProblemError(problem('unknown_market', 'No.')))];
      setUpDesk({ api: { markets: () => of([btc]), market: () => defer(() => answers.shift()) } });
      const markets = TestBed.inject(Markets);
      expectObservable(markets.market(btc.id)).toBe('(a|)', { a: btc });
      expectObservable(markets.market('sim:NONE')).toBe('250ms (a|)', { a: null });
    });
  });

  it('searches what it has listed when the server cannot', () => {
    marbles(({ expectObservable }) => {
      setUpDesk({ api: { markets: (search) => (search ? down : of([btc, eth])) } });
      expectObservable(TestBed.inject(Markets).search(' eth/ ')).toBe('(a|)', { a: [eth] });
    });
  });
});
