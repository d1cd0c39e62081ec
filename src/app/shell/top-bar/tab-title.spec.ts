import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { cold, hot } from 'jasmine-marbles';
import { localeOverride } from '../../shared/format/locale';
import { Settings } from '../../shared/settings/settings';
import { beating, scriptedTransport, setUpDesk, snapshot, updateFrame } from '../../testing/fake-backend';
import { inVirtualTime, onScreen } from '../../testing/marbles';
import { showPriceInTitle } from './tab-title';

const BTC = { id: 'sim:BTC-USD', kind: 'sim', symbol: 'BTC-USD', tickSize: '0.01' };
const at = (last, status = 'live') => ({ tickers: [{ market: BTC.id, status, last, mark: null }] });
const FRAMES = {
  a: snapshot('tickers', 1, at('65000')),
  b: updateFrame('tickers', 2, at('65001')),
  c: updateFrame('tickers', 3, at('65002.5')),
  s: updateFrame('tickers', 2, at('65000', 'stale')),
};

function titles(diagram, lastMs, market = BTC) {
  setUpDesk({ transports: [scriptedTransport('ws', beating(hot(diagram, FRAMES)))] });
  // Paints then wait for an animation frame, which never comes here, as in a hidden tab.
  TestBed.inject(Settings).paintInterval.set(0);
  TestBed.runInInjectionContext(() => showPriceInTitle(signal(market)));
  return onScreen(() => (TestBed.tick(), document.title.replace(' · Tickbook', '')), lastMs);
}

describe('The tab’s title', () => {
  const shown = { n: 'BTC-USD', a: 'BTC-USD 65,000.00', c: 'BTC-USD 65,002.50', s: 'BTC-USD (stale)' };
  afterEach(() => localeOverride.set(''));

  it('has the first price at once, and then the latest one each second', () => {
    inVirtualTime(() => {
      expect(titles('--a--b--c', 1005)).toBeObservable(cold('n-a 997ms c 5ms |', shown));
    });
  });

  it('drops the price at once when the book goes stale', () => {
    inVirtualTime(() => expect(titles('--a--s', 7)).toBeObservable(cold('n-a--s--|', shown)));
  });

  it('drops the price at once when the connection is lost', () => {
    inVirtualTime(() => expect(titles('--a--#', 7)).toBeObservable(cold('n-a--s--|', shown)));
  });

  it('writes the price by the locale, and says when it is a replay’s', () => {
    localeOverride.set('de-DE');
    inVirtualTime(() => {
      expect(titles('--a', 3, { ...BTC, kind: 'replay' })).toBeObservable(
        cold('n-a-|', { n: 'BTC-USD (replay)', a: 'BTC-USD (replay) 65.000,00' }),
      );
    });
  });
});
