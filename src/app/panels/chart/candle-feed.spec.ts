import fc from 'fast-check';
import { cold } from 'jasmine-marbles';
import { defer, distinctUntilChanged, map, of, Subject, take, throwError } from 'rxjs';
import { CANDLE_INTERVALS, candleOf, rollUp } from '../../../domain/candles';
import { ProblemError } from '../../../protocol/problem';
import { inVirtualTime } from '../../testing/marbles';
import { candleFeed } from './candle-feed';
import { PAGE_SIZE } from './candle-history';
import { MAX_CANDLES } from './candle-series';

const HOUR = 3_600_000;
const trade = (time, price = 100, size = 1) => ({
  id: `${time}`,
  time,
  price: `${price}`,
  size: `${size}`,
  side: 'buy',
});
const eachSecond = (from, count) => Array.from({ length: count }, (_, at) => trade((from + at) * 1000));
const candlesOf = (trades, interval) => rollUp(trades.map(candleOf), CANDLE_INTERVALS[interval]);

/** A feed over a server that answers only when told to, from the trades it has by then. One search looks back `reachMs`. */
function start(interval, trades = [], reachMs = Infinity) {
  const [batches, olderWanted, answers] = [new Subject(), new Subject(), new Subject()];
  const rig = {
    trades,
    state: undefined,
    requests: 0,
    send: (sent, flags = {}) => batches.next({ trades: sent, reset: false, gap: false, ...flags }),
    answer: () => answers.next(0),
    scrollBack: () => {
      olderWanted.next(0);
      rig.answer();
    },
  };
  const fetch = ({ interval, limit, before = Infinity, since = 0 }) => {
    rig.requests++;
    return answers.pipe(
      take(1),
      map(() => {
        const reached = Math.max(since, Math.min(before, 100 * HOUR) - reachMs);
        const candles = candlesOf(rig.trades, interval).filter(
          ({ time }) => time >= reached && time < before,
        );
        const isShort = reached > since && candles.length < limit;
        return { candles: candles.slice(-limit), nextBefore: isShort ? reached : undefined };
      }),
    );
  };
  candleFeed('sim', interval, { batches, olderWanted, fetch }).subscribe((state) => (rig.state = state));
  return rig;
}

describe('candleFeed', () => {
  it('counts every trade once, however history and the stream overlap, and across gaps', () => {
    const step = fc.record({
      wait: fc.constantFrom(0, 1, 400, 1000, 20_000, 700_000, 9_000_000),
      price: fc.integer({ min: 1, max: 50 }),
      then: fc.constantFrom('nothing', 'nothing', 'deliver', 'deliver', 'answer', 'lose'),
    });
    const property = fc.property(
      fc.constantFrom(...Object.keys(CANDLE_INTERVALS)),
      fc.array(step, { minLength: 10, maxLength: 60 }),
      (interval, steps) => {
        const rig = start(interval);
        let [time, sent, flags] = [86_000_000, 0, { reset: true, gap: false }];
        const deliver = () => {
          rig.send(rig.trades.slice(sent), flags);
          [sent, flags] = [rig.trades.length, { reset: false, gap: false }];
        };
        // The last trade is in a second of its own, which the stream has seen from its start.
        for (const { wait, price, then } of [
          ...steps,
          { wait: 0, price: 1, then: 'deliver' },
          { wait: 1000, price: 2, then: 'deliver' },
        ]) {
          rig.trades.push(trade((time += wait), price, price));
          if (then === 'deliver') deliver();
          if (then === 'answer') rig.answer();
          if (then === 'lose') [sent, flags] = [rig.trades.length, { ...flags, gap: true }];
        }
        rig.trades.push(trade(time, 3));
        rig.answer();
        rig.trades.push(trade(time, 4));
        deliver();
        return (
          JSON.stringify(rig.state.candles) === JSON.stringify(candlesOf(rig.trades, interval)) &&
          !rig.state.loading
        );
      },
    );
    expect(fc.check(property, { seed: 4, numRuns: 400 }).counterexample).toBeNull();
  });

  it('asks for nothing more once it is joined', () => {
    const rig = start('1m', eachSecond(0, 90));
    rig.send(rig.trades.slice(-5), { reset: true });
    rig.answer();
    rig.send(eachSecond(90, 200));
    expect(rig.requests).toBe(2);
  });

  it('forgets the future when a replay seeks back', () => {
    const rig = start('1s', eachSecond(0, 50));
    rig.send(rig.trades, { reset: true });
    rig.answer();
    rig.trades = eachSecond(0, 10);
    rig.send(rig.trades.slice(-2), { reset: true });
    expect(rig.state.candles.length).toBe(2);
    rig.answer();
    expect(rig.state.candles).toEqual(candlesOf(rig.trades, '1s'));
  });

  it('pages back until there is no more', () => {
    const rig = start('1s', eachSecond(0, PAGE_SIZE + 20));
    rig.send([], { reset: true });
    rig.answer();
    expect(rig.state.candles.length).toBe(PAGE_SIZE);
    for (let times = 0; times < 5; times++) rig.scrollBack();
    expect(rig.state.candles).toEqual(candlesOf(rig.trades, '1s'));
    expect(rig.requests).toBe(3);
  });

  it('takes no empty page for the end while the server has more to search', () => {
    const bursts = [eachSecond(5 * 3600, 3), eachSecond(65 * 3600, 3)];
    const rig = start('1s', bursts.flat(), 10 * HOUR);
    const answerAll = () => Array.from({ length: 10 }, rig.answer);
    rig.send([], { reset: true });
    rig.answer();
    expect(rig.state.loading).toBeTrue();
    answerAll();
    expect([rig.state.candles, rig.requests]).toEqual([candlesOf(bursts[1], '1s'), 4]);
    rig.scrollBack();
    answerAll();
    expect([rig.state.candles, rig.requests]).toEqual([candlesOf(rig.trades, '1s'), 10]);
  });

  it('leaves no hole behind a gap longer than a page', () => {
    const rig = start('1s', eachSecond(0, 10));
    rig.send(rig.trades, { reset: true });
    rig.answer();
    rig.trades = eachSecond(0, 2 * PAGE_SIZE);
    rig.send(rig.trades.slice(-2), { gap: true });
    rig.answer();
    expect(rig.state.candles).toEqual(candlesOf(rig.trades, '1s').slice(-PAGE_SIZE));
  });

  it('holds a bounded number of candles', () => {
    const rig = start('1s');
    rig.send(eachSecond(0, 2 * MAX_CANDLES), { reset: true });
    expect(rig.state.candles).toEqual(candlesOf(eachSecond(MAX_CANDLES, MAX_CANDLES), '1s'));
  });

  it('says why history failed, and tries again when told it may', () => {
    inVirtualTime(() => {
      const busy = Object.assign(Object.create(ProblemError.prototype), {
        problem: { status: 503, detail: 'Kraken is busy.', retryAfter: 5 },
      });
      const replies = [throwError(() => busy), of({ candles: [] })];
      const states = candleFeed('live', '1m', {
        batches: cold('-r', { r: { trades: [], reset: true, gap: false } }),
        olderWanted: cold(''),
        fetch: () => defer(() => replies.shift()),
      });
      const words = states.pipe(
        map(({ loading, fault }) => fault ?? (loading ? 'loading' : 'ready')),
        distinctUntilChanged(),
      );
      expect(words).toBeObservable(cold('lf 4999ms r', { l: 'loading', f: 'Kraken is busy.', r: 'ready' }));
    });
  });
});
