import { TestBed } from '@angular/core/testing';
import { of, Subject, throwError } from 'rxjs';
import { Dec } from '../../../domain/decimal';
import { API } from '../../backend/transport/api';
import { Scale } from '../../shared/plot/scale';
import { TradeFeed } from '../../state/market-data/trade-feed';
import { addAfterGap, addEarlier, addLater, emptyFlow, MAX_BARS, MAX_ROWS } from './flow';
import { FlowFeed } from './flow-feed';
import { cellsOf, footprintScene } from './footprint-scene';

const trade = (time, side, size, price = '100', id = '1') => ({ id, time, side, size, price });
const flowOf = (trades) => addLater(emptyFlow('1'), trades);
const totals = (flow, interval) =>
  flow.series[interval].bars.map(({ time, total }) => `${time}: ${total.sell} × ${total.buy}`);

describe('order flow', () => {
  it('sums exactly, for every interval', () => {
    const flow = addLater(flowOf([trade(0, 'buy', '0.1')]), [
      trade(4999, 'buy', '0.2'),
      trade(5000, 'sell', '9007199254740993'),
    ]);
    expect(totals(flow, '5s')).toEqual(['0: 0 × 0.3', '5000: 9007199254740993 × 0']);
    expect(totals(flow, '1m')).toEqual(['0: 9007199254740993 × 0.3']);
  });

  it('is the same whether history comes first or last', () => {
    const trades = Array.from({ length: 40 }, (_, n) =>
      trade(n * 700, n % 3 ? 'buy' : 'sell', `0.${n + 1}`, `${100 + (n % 7)}`),
    );
    expect(addEarlier(flowOf(trades.slice(17)), trades.slice(0, 17))).toEqual(flowOf(trades));
  });

  it('marks the bars on both sides of missed trades', () => {
    const before = flowOf([trade(0, 'buy', '1'), trade(5000, 'buy', '1')]);
    const flow = addAfterGap(before, [trade(20_000, 'buy', '1'), trade(25_000, 'buy', '1')]);
    expect(flow.series['5s'].bars.map(({ partial }) => partial)).toEqual([false, true, true, false]);
  });

  it('keeps the cumulative delta of bars that it has dropped', () => {
    const count = MAX_BARS + 10;
    const flow = flowOf(Array.from({ length: count }, (_, n) => trade(n * 5000, 'sell', '2')));
    const frame = { x: { from: count - 2, to: count }, y: { from: 90, to: 110 } };
    const { bars } = footprintScene(
      flow.series['5s'],
      flow.bands,
      new Scale(frame, { width: 200, height: 400 }),
    );
    expect(flow.series['5s'].bars.length).toBe(MAX_BARS);
    expect(bars.map(({ cumulative }) => String(cumulative))).toEqual([`${2 - 2 * count}`, `${-2 * count}`]);
  });

  it('widens its bands past their limit, and loses no volume', () => {
    const flow = flowOf(Array.from({ length: MAX_ROWS + 1 }, (_, n) => trade(0, 'buy', '1', `${10 + n}`)));
    const { rows } = flow.series['5s'].bars[0];
    expect([flow.bands.ticks, rows.size]).toEqual([10, MAX_ROWS / 10 + 1]);
    expect(String(Dec.sum([...rows.values()].map(({ buy }) => buy)))).toBe(`${MAX_ROWS + 1}`);
  });

  it('marks imbalances on the diagonal, and the busiest price', () => {
    const flow = flowOf([
      trade(0, 'sell', '0.1', '100'),
      trade(0, 'buy', '0.3', '101'),
      trade(0, 'sell', '6', '101'),
      trade(0, 'buy', '2', '102'),
      trade(0, 'sell', '2.9', '102'),
      trade(0, 'buy', '1', '103'),
    ]);
    const cells = cellsOf(flow.series['5s'].bars[0].rows);
    const where = (test) => cells.filter(test).map(({ band }) => band);
    expect(where(({ imbalance }) => imbalance.buy)).toEqual([101]);
    expect(where(({ imbalance }) => imbalance.sell)).toEqual([101]);
    expect(where(({ busiest }) => busiest)).toEqual([101]);
  });
});

describe('the feed of order flow', () => {
  const [a, b, c, d] = ['1', '20', '300', '4000'].map((size) => trade(0, 'buy', size, '100', size));

  function watch(trades) {
    const batches = new Subject();
    const states = [];
    TestBed.configureTestingModule({
      providers: [
        FlowFeed,
        { provide: API, useValue: { trades } },
        { provide: TradeFeed, useValue: { watch: () => batches } },
      ],
    });
    TestBed.inject(FlowFeed)
      .watch({ id: 'm', tickSize: '1' })
      .subscribe((state) => states.push(state));
    return { batches, latest: () => states.at(-1) };
  }

  it('counts each trade once where pages of history overlap the stream', () => {
    const { batches, latest } = watch((_, { cursor }) =>
      of(cursor ? { trades: [a], next: null } : { trades: [d, c, b], next: '1' }),
    );
    batches.next({ trades: [c], reset: true });
    batches.next({ trades: [d] });
    expect(totals(latest().flow, '5s')).toEqual(['0: 0 × 4321']);
  });

  it('drops history that was still on its way when time jumped', () => {
    const page = new Subject();
    const { batches, latest } = watch(() => page);
    batches.next({ trades: [b], reset: true });
    batches.next({ trades: [], reset: true });
    page.next({ trades: [b, a], next: null });
    page.complete();
    expect(totals(latest().flow, '5s')).toEqual([]);
  });

  it('says why history is missing, and goes on', () => {
    const { batches, latest } = watch(() => throwError(() => new Error('No answer')));
    batches.next({ trades: [a], reset: true });
    batches.next({ trades: [b] });
    expect([latest().failure, totals(latest().flow, '5s')]).toEqual(['No answer', ['0: 0 × 21']]);
  });
});
