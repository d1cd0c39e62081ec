import { CdkVirtualScrollViewport, VIRTUAL_SCROLL_STRATEGY } from '@angular/cdk/scrolling';
import { By } from '@angular/platform-browser';
import { cold, hot } from 'jasmine-marbles';
import { of } from 'rxjs';
import { PaintScheduler } from '../../shared/rx/paint-scheduler';
import { PAINT_INTERVALS } from '../../state/market-data/paint';
import { scriptedTransport, setUpDesk, snapshot, updateFrame } from '../../testing/fake-backend';
import { inVirtualTime, onScreen } from '../../testing/marbles';
import { columnsOf, render, textOf } from '../../testing/render';
import { Trades } from './trades';

/** Short, so that a batch fits in a diagram. After each paint the tape also rests for 150 ms. */
const BATCH_MS = 3;

const marketNamed = (id) => ({ id, base: 'ABC', quote: 'USD', tickSize: '1', lotSize: '1' });

/** A trade is known by its size. */
const trades = (sizes) => ({
  trades: sizes.map((size) => ({ id: `t${size}`, time: size, price: '10', size: `${size}`, side: 'buy' })),
});
const recent = (sizes, market = 'm') => snapshot(`trades:${market}`, 1, trades(sizes));
const update = (seq, size, market = 'm') => updateFrame(`trades:${market}`, seq, trades([size]));

/** The real panel and services on an idle browser. Each connection to the server plays the next script. */
function showTape(...scripts) {
  const transport = scriptedTransport('ws', ...scripts);
  setUpDesk({
    transports: [transport],
    providers: [
      { provide: PAINT_INTERVALS, useValue: of(BATCH_MS) },
      { provide: PaintScheduler, useValue: { nextTurn: of(undefined) } },
    ],
  });
  const panel = render(Trades, { market: marketNamed('m') });
  startViewport(panel.fixture);

  /** The badges and the placeholder, and then the size of each trade, newest first. */
  const read = () =>
    [
      ...Array.from(panel.element.querySelectorAll('.badge, tb-placeholder strong'), textOf),
      ...columnsOf(panel.element, ['Size']),
    ].join(', ');
  return { panel, read, transport };
}

/** The CDK's viewport starts itself in a microtask, and none runs during virtual time. */
function startViewport(fixture) {
  const { componentInstance, injector } = fixture.debugElement.query(By.directive(CdkVirtualScrollViewport));
  injector.get(VIRTUAL_SCROLL_STRATEGY).attach(componentInstance);
  componentInstance.checkViewportSize();
}

const LOADING = 'Loading trades…';

describe('The Trades panel, over time,', () => {
  const frameValues = { s: recent([1]), a: update(2, 2), b: update(3, 3), c: update(4, 4) };

  it('shows history at once, then trades in batches with a rest between paints, and loses none', () => {
    inVirtualTime(() => {
      // prettier-ignore
      const [frames, shown] = [
        '- 200ms s 200ms ab---c 147ms --',
        'l 200ms s 200ms ---x-- 147ms y-|',
      ];
      const { read } = showTape(hot(frames, frameValues));

      expect(onScreen(read, 556)).toBeObservable(
        cold(shown, { l: LOADING, s: '1', x: '3, 2, 1', y: '4, 3, 2, 1' }),
      );
    });
  });

  it('tells a market with no trades from one that has not loaded', () => {
    inVirtualTime(() => {
      // prettier-ignore
      const [frames, shown] = [
        '- 200ms e 200ms a----',
        'l 200ms e 200ms ---a-|',
      ];
      const { read } = showTape(hot(frames, { ...frameValues, e: recent([]) }));

      expect(onScreen(read, 406)).toBeObservable(cold(shown, { l: LOADING, e: 'No trades yet', a: '2' }));
    });
  });

  it('holds still while paused, counts what waits, and shows it all at once on resuming', () => {
    inVirtualTime(() => {
      // prettier-ignore
      const [frames, clicks, shown] = [
        '- 200ms s--- 200ms a--- 200ms b------',
        '- 200ms ---p 200ms ---- 200ms -----r-',
        'l 200ms s--0 200ms ---1 200ms ---2-x-|',
      ];
      const { panel, read } = showTape(hot(frames, frameValues));
      hot(clicks, { p: 'Pause', r: 'Resume' }).subscribe((name) =>
        panel.getByRole('button', { name }).click(),
      );

      expect(onScreen(read, 615)).toBeObservable(
        cold(shown, {
          l: LOADING,
          s: '1',
          0: '0 waiting, 1',
          1: '1 waiting, 1',
          2: '2 waiting, 1',
          x: '3, 2, 1',
        }),
      );
    });
  });

  describe('is marked out of date through an outage,', () => {
    // prettier-ignore
    const [first, second, shown] = [
      '- 200ms s--#',
      '                   --(tk)--',
      'l 200ms s--o 249ms --s--x--|',
    ];
    const before = { l: LOADING, s: '1', o: 'Out of date, 1' };

    function afterReconnecting(sizes) {
      const k = snapshot('tickers', 1, { tickers: [{ market: 'm', status: 'live' }] });
      const { read } = showTape(hot(first, frameValues), cold(second, { t: recent(sizes), k }));
      return onScreen(read, 461);
    }

    it('and carries on, with no trade twice, if the new history overlaps its own', () => {
      inVirtualTime(() => {
        expect(afterReconnecting([1, 2])).toBeObservable(cold(shown, { ...before, x: '2, 1' }));
      });
    });

    it('and owns up to a gap if it does not', () => {
      inVirtualTime(() => {
        expect(afterReconnecting([8, 9])).toBeObservable(cold(shown, { ...before, x: 'Gap, 9, 8, 1' }));
      });
    });
  });

  it("starts again, unpaused, on a switch of market, and never shows the old one's trades", () => {
    inVirtualTime(() => {
      // prettier-ignore
      const [frames, actions, shown] = [
        '- 200ms s-----a 200ms n-',
        '- 200ms --p-m-- 200ms --',
        'l 200ms s-p-l-- 200ms n-|',
      ];
      const { panel, read, transport } = showTape(hot(frames, { ...frameValues, n: recent([7], 'other') }));
      hot(actions, {
        p: () => panel.getByRole('button', { name: 'Pause' }).click(),
        m: () => panel.setInputs({ market: marketNamed('other') }),
      }).subscribe((act) => act());

      expect(onScreen(read, 409)).toBeObservable(
        cold(shown, { l: LOADING, s: '1', p: '0 waiting, 1', n: '7' }),
      );
      expect(transport.requests).toContain({ op: 'unsubscribe', channels: ['trades:m'] });
    });
  });
});
