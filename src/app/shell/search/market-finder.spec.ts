import { TestBed } from '@angular/core/testing';
import { cold } from 'jasmine-marbles';
import { defer, of, switchMap, throwError } from 'rxjs';
import { setUpDesk } from '../../testing/fake-backend';
import { inVirtualTime, lifetime } from '../../testing/marbles';
import { MarketFinder, SEARCH_PAUSE_MS } from './market-finder';

const btc = { id: 'sim:BTC-USD', kind: 'sim', base: 'BTC', quote: 'USD' };
const eth = { id: 'sim:ETH-USD', kind: 'sim', base: 'ETH', quote: 'USD' };
const krakenEth = { ...eth, id: 'kraken:ETH-USD', kind: 'live' };
const down = throwError(() => new Error('Down.'));

function marketsOver(api) {
  setUpDesk({ api: { markets: () => of([btc, eth]), ...api }, providers: [MarketFinder] });
  return TestBed.inject(MarketFinder);
}

describe('MarketFinder', () => {
  const pause = `${SEARCH_PAUSE_MS - 1}ms`;
  const known = { markets: [eth], gaps: [], pending: true };

  it("shows known matches at once, and the venues' after a pause in the typing", () => {
    inVirtualTime(() => {
      const unavailable = [{ venue: 'binance', reason: 'Binance does not serve this region.' }];
      const all = { markets: [eth, krakenEth], gaps: [unavailable[0].reason], pending: false };
      const typed = cold('   ab', { a: 'et', b: 'eth' });
      const expected = cold(`kk ${pause} v`, { k: known, v: all });

      const searchMarkets = (text) =>
        text === 'eth' ? of({ markets: [krakenEth, eth], unavailable }) : down;
      const markets = marketsOver({ searchMarkets });
      expect(typed.pipe(switchMap((text) => markets.search(text)))).toBeObservable(expected);
    });
  });

  it('drops a request that further typing has overtaken', () => {
    inVirtualTime(() => {
      const typed = cold(`   a ${pause} --b`, { a: 'et', b: 'eth' });
      const answer = cold('             ----(m|)', { m: { markets: [], unavailable: [] } });
      const overtaken = `    - ${pause} ^-!`;
      const answered = `     - ${pause} --- ${pause} ^---!`;
      const expected = cold(`k ${pause} --k ${pause} ----v`, { k: known, v: { ...known, pending: false } });

      const markets = marketsOver({ searchMarkets: () => answer });
      expect(typed.pipe(switchMap((text) => markets.search(text)))).toBeObservable(expected);
      expect(answer).toHaveSubscriptions([lifetime(overtaken), lifetime(answered)]);
    });
  });

  it('asks again while a venue is loading, and says which are loading or off', () => {
    inVirtualTime(() => {
      const off = ['coinbase', 'binanceus'].map((venue) => ({ venue, state: 'off', reason: 'Why.' }));
      const late = { venue: 'kraken', reason: 'Late.' };
      const answers = [
        { markets: [], unavailable: [late], venues: [{ ...late, state: 'loading' }, ...off] },
        { markets: [krakenEth], unavailable: [], venues: [{ venue: 'kraken', state: 'ready' }, ...off] },
      ];
      const areOff = 'Coinbase and Binance.US are off. Why.';
      const expected = cold(`k ${pause} l ${pause} (r|)`, {
        k: known,
        l: { ...known, gaps: ['Kraken is still loading.', areOff] },
        r: { markets: [eth, krakenEth], gaps: [areOff], pending: false },
      });

      const markets = marketsOver({ searchMarkets: () => defer(() => of(answers.shift())) });
      expect(markets.search('ether')).toBeObservable(expected);
    });
  });

  it('says that a backend with no venues has none', () => {
    inVirtualTime(() => {
      const gaps = [jasmine.stringContaining('Live venues are off in this demo')];

      expect(marketsOver({}).search('xbt')).toBeObservable(
        cold('(a|)', { a: { markets: [btc], gaps, pending: false } }),
      );
    });
  });

  it('keeps its own matches when the server cannot search, and says so', () => {
    inVirtualTime(() => {
      const gaps = ['The venues were not searched. The server did not answer.'];
      const expected = cold(`k ${pause} (f|)`, { k: known, f: { markets: [eth], gaps, pending: false } });

      expect(marketsOver({ searchMarkets: () => down }).search(' eth/ ')).toBeObservable(expected);
    });
  });
});
