import { TestBed } from '@angular/core/testing';
import { defer, of, switchMap, throwError, timer } from 'rxjs';
import { problem, ProblemError } from '../../../protocol/problem';
import { marbles, setUpDesk } from '../../testing/fake-backend';
import { Markets, SEARCH_PAUSE_MS } from './markets';

const btc = { id: 'sim:BTC-USD', kind: 'sim', base: 'BTC', quote: 'USD' };
const eth = { id: 'sim:ETH-USD', kind: 'sim', base: 'ETH', quote: 'USD' };
const krakenEth = { ...eth, id: 'kraken:ETH-USD', kind: 'live' };
const down = throwError(() => new Error('Down.'));
const refusal = (...details) => throwError(() => new ProblemError(problem(...details)));

function marketsOver(api) {
  setUpDesk({ api: { markets: () => of([btc, eth]), ...api } });
  return TestBed.inject(Markets);
}

describe('Markets', () => {
  it('calls a market unknown only when the server says so', () => {
    marbles(({ expectObservable }) => {
      const answers = [down, refusal('unknown_market', 'No.')];
      const markets = marketsOver({ market: () => defer(() => answers.shift()) });
      expectObservable(markets.market(btc.id)).toBe('(a|)', { a: btc });
      expectObservable(markets.market('sim:NONE')).toBe('250ms (a|)', { a: null });
    });
  });

  it('says why a market is put off, asks again no sooner than told, and remembers the answer', () => {
    const answers = [refusal('unavailable', 'Kraken asks for a pause.', 600), of(krakenEth)];
    const markets = marketsOver({ market: () => defer(() => answers.shift()) });
    marbles(({ expectObservable }) => {
      expectObservable(markets.market(krakenEth.id)).toBe('600s (a|)', { a: krakenEth });
      timer(1).subscribe(() =>
        expect(markets.delays().get(krakenEth.id).detail).toBe('Kraken asks for a pause.'),
      );
    });
    expect(markets.delays().size).toBe(0);
    expect(markets.known().get(krakenEth.id)).toBe(krakenEth);
  });

  it("shows known matches at once, and the venues' after a pause in the typing", () => {
    marbles(({ cold, expectObservable }) => {
      const unavailable = [{ venue: 'binance', reason: 'Binance does not serve this region.' }];
      const searchMarkets = (text) =>
        text === 'eth' ? of({ markets: [krakenEth, eth], unavailable }) : down;
      const markets = marketsOver({ searchMarkets });
      const results = cold('ab', { a: 'et', b: 'eth' }).pipe(switchMap((text) => markets.search(text)));
      expectObservable(results).toBe(`aa ${SEARCH_PAUSE_MS - 1}ms b`, {
        a: { markets: [eth], gaps: [], pending: true },
        b: { markets: [eth, krakenEth], gaps: [unavailable[0].reason], pending: false },
      });
    });
  });

  it('asks no venue when nothing has been typed', () => {
    marbles(({ expectObservable }) => {
      const markets = marketsOver({ searchMarkets: () => down });
      expectObservable(markets.search(' ')).toBe('(a|)', {
        a: { markets: [btc, eth], gaps: [], pending: false },
      });
    });
  });

  it('keeps its own matches when the server cannot search, and says so', () => {
    marbles(({ expectObservable }) => {
      const markets = marketsOver({ searchMarkets: () => down });
      expectObservable(markets.search(' eth/ ')).toBe(`a ${SEARCH_PAUSE_MS - 1}ms (b|)`, {
        a: { markets: [eth], gaps: [], pending: true },
        b: {
          markets: [eth],
          gaps: ['The venues were not searched. The server did not answer.'],
          pending: false,
        },
      });
    });
  });
});
