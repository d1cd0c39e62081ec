import { TestBed } from '@angular/core/testing';
import { cold } from 'jasmine-marbles';
import { defer, map, of, switchMap, throwError } from 'rxjs';
import { problem, ProblemError } from '../../../protocol/problem';
import { setUpDesk } from '../../testing/fake-backend';
import { expectTogether, inVirtualTime, lifetime } from '../../testing/marbles';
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

describe('Markets.search', () => {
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

  it('asks no venue when nothing has been typed', () => {
    inVirtualTime(() => {
      const expected = cold('(a|)', { a: { markets: [btc, eth], gaps: [], pending: false } });

      expect(marketsOver({ searchMarkets: () => down }).search(' ')).toBeObservable(expected);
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
