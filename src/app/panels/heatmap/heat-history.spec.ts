import { ASLEEP_MS, HeatHistory, placeTrades } from './heat-history';
import { Liquidity, ROWS } from './liquidity';
import { Prints, SLOT_MS } from './prints';
import { batchOf, bookOf } from './testing/books';

const book = bookOf({ 99: '5' }, { 101: '7' });
const bidAt = (history, time) => history.liquidity.at(time)?.sum(99, 1);

/** Each step is `[status, time, real time]`. Real time passes alike unless it is given. */
function watch(...steps) {
  const history = new HeatHistory('1');
  for (const [status, time, elapsed = time] of steps) history.sample(status, book, time, elapsed);
  return history;
}

describe('the history of a book', () => {
  it('knows nothing before it was watched, while it was stale, or after it went stale', () => {
    const history = watch(['live', 100], ['stale', 200], ['stale', 300], ['live', 400], ['stale', 500]);
    const sizes = [50, 150, 250, 350, 450, 550].map((time) => bidAt(history, time));
    expect(sizes).toEqual([undefined, 5, undefined, undefined, 5, undefined]);
  });

  it('leaves a gap where the page slept, but none in a fast replay', () => {
    expect(bidAt(watch(['live', 0], ['live', 25_000, ASLEEP_MS + 1]), 9000)).toBeUndefined();
    expect(bidAt(watch(['live', 0], ['live', 25_000, 250]), 9000)).toBe(5);
  });

  it('uses no room while the clock stands still or slips back', () => {
    const history = watch(['live', 0], ['live', 100], ['live', 100, 200], ['live', 90, 300]);
    expect([history.liquidity.count, history.now]).toEqual([2, 100]);
  });

  it('stops with a market that has ended, though the clock goes on', () => {
    expect(watch(['live', 0], ['ended', 100], ['ended', 900]).now).toBe(100);
  });

  it('starts again when time jumps, but not for the first trades', () => {
    const history = watch(['live', 1000], ['live', 2000]);
    history.addTrades(batchOf([[1500]], { reset: true }), 2000);
    expect([history.liquidity.count, history.prints.count]).toEqual([2, 1]);
    history.addTrades(batchOf([], { reset: true }), 300);
    expect([history.liquidity.count, history.prints.count, history.now]).toEqual([0, 0, 300]);
  });
});

describe('the rings', () => {
  it('overwrite the oldest sample of the book, in the same memory', () => {
    const liquidity = new Liquidity('1', 3);
    liquidity.record(0, book);
    const oldest = liquidity.latest;
    for (const time of [1, 2, 3]) liquidity.record(time, bookOf({ 98: String(time) }, { 101: '7' }));
    expect([0, 1, 2, 3].map((time) => liquidity.at(time)?.sum(98, 2))).toEqual([undefined, 1, 2, 3]);
    expect(liquidity.latest).toBe(oldest);
  });

  it('tell an empty price from one too far away to be watched', () => {
    const column = watch(['live', 0]).liquidity.latest;
    expect([column.sum(110, 1), column.sum(100 + ROWS, 1)]).toEqual([0, NaN]);
  });

  it('sum a fine tick into bands', () => {
    const liquidity = new Liquidity('0.01', 2);
    liquidity.record(0, bookOf({ 64999.99: '1', 64999.0: '2', 64998.99: '4' }, { 65000: '8' }));
    expect([64998, 64999, 65000].map((row) => liquidity.latest.sum(row, 1))).toEqual([4, 3, 8]);
  });

  it('keep any number of trades in a slot, and overwrite the oldest slot', () => {
    const prints = new Prints(2);
    for (const slot of [0, 1, 2]) for (let n = 0; n < 500; n++) prints.add(slot * SLOT_MS, 'buy', 10, slot);
    expect([prints.count, prints.volume(0, 'buy'), prints.volume(1, 'buy')]).toEqual([2, 500, 1000]);
  });
});

describe("a trade's place in time", () => {
  const NOW = 1e9;
  const placed = (ages, lastArrivalAge, extra?) => {
    const batch = batchOf(
      ages.map((age) => [NOW - age]),
      extra,
    );
    const place = placeTrades(batch, NOW, NOW - lastArrivalAge);
    return batch.trades.map(({ time }) => NOW - place(time));
  };

  it("makes up for a venue's clock that is a second off", () => {
    expect(placed([1050, 1000], 100)).toEqual([50, 0]);
    expect(placed([-950, -1000], 100)).toEqual([50, 0]);
  });

  it('is its own in a fast replay, after an outage, and for history', () => {
    expect(placed([12_000, 5000], 10_000)).toEqual([12_000, 5000]);
    expect(placed([400_000], 600_000)).toEqual([400_000]);
    expect(placed([400_000], 0, { reset: true })).toEqual([400_000]);
  });

  it('is its arrival when it bears another clock altogether', () => {
    expect(placed([5e8 + 900, 5e8], 100)).toEqual([0, 0]);
  });
});
