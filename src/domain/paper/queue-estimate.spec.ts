import fc from 'fast-check';
import { paperScene } from './testing/paper-scene';

/** Buys 20 at 99, behind 10. */
function behindTen(options = {}) {
  const scene = paperScene(options);
  const order = scene.send('a', 'buy', '99', '20');
  return {
    ...scene,
    level: (size, ...stamp) => scene.change([['99', String(size)]], [], ...stamp),
    ahead: () => order.queue.ahead.toNumber(),
    filled: () => 20 - order.remaining.toNumber(),
  };
}

for (const eachChange of [false, true]) {
  describe(`The queue ahead of a paper order, on a feed of ${eachChange ? 'each change' : 'batches'},`, () => {
    const sellersOfEleven = {
      'whose last 1 was hidden': { trades: [['99', '11']], bids: [['99', '0']], asks: [] },
      'whose last 1 rests': { trades: [['99', '10']], bids: [['99', '0']], asks: [['99', '1']] },
      'whose last 1 goes deeper': {
        trades: [
          ['99', '4'],
          ['99', '6'],
          ['98', '1'],
        ],
        bids: [
          ['99', '0'],
          ['98', '9'],
        ],
        asks: [],
      },
    };
    for (const [how, { trades, bids, asks }] of Object.entries(sellersOfEleven)) {
      it(`leaves 1 of a sale of 11 ${how}, in either order of reports`, () => {
        const outcomes = [false, true].flatMap((bookFirst) =>
          [0, 70].map((bookLater) => {
            const { trade, change, step, filled } = behindTen({ eachChange });
            const time = step();
            const reports = [
              () => trades.forEach(([price, size]) => trade('sell', price, size, time)),
              () => change(bids, asks, time + bookLater),
            ];
            for (const report of bookFirst ? reports.toReversed() : reports) {
              step(1500);
              report();
            }
            return filled();
          }),
        );
        expect(outcomes).toEqual([1, 1, 1, 1]);
      });
    }

    it('is gone as soon as it is cancelled', () => {
      const { level, trade, ahead, filled } = behindTen({ eachChange });
      level(0);
      expect(ahead()).toBe(0);
      trade('sell', '99', '3');
      expect(filled()).toBe(3);
    });

    it('is as it was at the time of a late trade', () => {
      const { level, trade, step, ahead, filled } = behindTen({ eachChange });
      level(7);
      const time = step();
      level(2);
      level(0);
      trade('sell', '99', '5', time);
      expect([ahead(), filled()]).toEqual([0, 0]);
      trade('sell', '99', '3', time);
      expect(filled()).toBe(1);
    });

    it('does not lose a trade that the level showed before the order joined', () => {
      const { send, trade, change, step } = paperScene({ eachChange });
      const time = step();
      change([['99', '4']], [], time);
      const order = send('a', 'buy', '99', '1');
      trade('sell', '99', '6', time);
      expect([order.queue.ahead.toString(), order.remaining.toString()]).toEqual(['4', '1']);
    });

    it('lets through exactly what traded beyond it, however late the trades or the levels are reported', () => {
      const sale = fc.record({ size: fc.integer({ min: 1, max: 4 }), gap: fc.constantFrom(0, 0, 1, 300) });
      const turns = fc.infiniteStream(fc.boolean());
      const property = fc.property(
        fc.array(sale, { maxLength: 7 }),
        fc.nat(9),
        turns,
        (sales, behind, bookNext) => {
          const { level, trade, step, filled } = behindTen({ eachChange });
          level(10 + behind);
          step();
          let traded = 0;
          const [trades, levels] = [[], []];
          for (const { size, gap } of sales) {
            const [time, left] = [step(gap), Math.max(0, 10 + behind - (traded += size))];
            trades.push(() => trade('sell', '99', String(size), time));
            levels.push(() => level(left, time));
          }
          while (trades.length + levels.length > 0) (bookNext.next().value ? levels : trades).shift()?.();
          expect(filled()).toBe(Math.max(0, traded - 10));
        },
      );
      fc.assert(property, { seed: 25, numRuns: 1000 });
    });
  });
}

describe('A cancellation at the level of a paper order', () => {
  const aheadAfter = (sizes, options) => {
    const { level, ahead } = behindTen(options);
    return sizes.map((size) => (level(size), ahead()));
  };

  it('comes from behind, on a feed of batches, until less is left than was ahead', () => {
    expect(aheadAfter([30, 27, 12, 3, 20], { eachChange: false })).toEqual([10, 10, 10, 3, 3]);
  });

  it('comes from ahead, on a feed of each change, if nobody of that size has joined behind', () => {
    expect(aheadAfter([14, 34, 30, 26, 15], { eachChange: true })).toEqual([10, 10, 10, 6, 6]);
  });

  it('is not confused by a late trade of the same size as an order behind', () => {
    const { level, trade, step, ahead } = behindTen({ eachChange: true });
    level(14);
    const time = step();
    level(10);
    trade('sell', '99', '4', time);
    level(6);
    level(30);
    expect(ahead()).toBe(6);
  });

  it('counts before the trades of its millisecond once their own reports follow them', () => {
    const { level, trade, step, filled } = behindTen({ eachChange: true });
    level(40);
    const time = step();
    level(33, time);
    trade('sell', '99', '2', time);
    level(31, time);
    trade('sell', '99', '5', time);
    expect(filled()).toBe(4);
  });
});
