import { cold } from 'jasmine-marbles';
import { map } from 'rxjs';
import { Book } from '../../../domain/book';
import { inVirtualTime } from '../../testing/marbles';
import { depthCurve, fitRange, rankAt, stepRank, zoomed } from './depth-curve';
import { depthScene } from './depth-scene';
import { LEVELS_PER_REST_MS, pacedCurves } from './paced-curves';

function bookOf(bids, asks) {
  const book = new Book();
  book.load({ bids, asks });
  return book;
}

function deepBook(count) {
  const side = (sign) =>
    Array.from({ length: count / 2 }, (_, at) => [String(100_000 + sign * (at + 1)), '1']);
  return bookOf(side(-1), side(1));
}

describe('a depth curve', () => {
  const book = bookOf(
    [
      ['99', '1'],
      ['98', '2'],
      ['50', '9'],
    ],
    [
      ['101', '3'],
      ['104', '4'],
    ],
  );
  const curve = depthCurve(book, 500);

  it('adds up the levels in range', () => {
    expect([curve.from, curve.mid, curve.to]).toEqual([95, 100, 105]);
    expect([curve.bids.totals, curve.asks.totals]).toEqual([
      [1, 3],
      [3, 7],
    ]);
  });

  it('needs no room for a far-off bid', () => expect(curve.neededBps).toBe(400));

  it('centres on a lone side, and is absent for an empty book', () => {
    const lone = depthCurve(bookOf([['99', '1']], []), 100);
    expect([lone.mid, rankAt(lone, 99)]).toEqual([99, -1]);
    expect(depthCurve(new Book(), 100)).toBeUndefined();
  });

  it('finds the last level that a sweep to a price would take', () => {
    expect([95, 98, 98.5, 99.5, 100.5, 103.9, 104].map((price) => rankAt(curve, price))).toEqual([
      -2, -2, -1, -1, 1, 1, 2,
    ]);
  });

  it('steps across the spread and stops at the ends', () => {
    const moves = [
      [0, 1],
      [0, -1],
      [1, -1],
      [-1, 1],
      [2, 1],
      [1, -10],
    ];
    expect(moves.map(([rank, steps]) => stepRank(curve, rank, steps))).toEqual([1, -1, -1, 1, 2, -2]);
  });

  it('keeps its zoom through small changes of the book, and within its limits', () => {
    expect([fitRange(19, undefined), fitRange(21, 20), fitRange(45, 20), fitRange(3, 20)]).toEqual([
      20, 20, 50, 5,
    ]);
    expect([zoomed(20, 1), zoomed(0.5, -1), zoomed(10_000, 1)]).toEqual([50, 0.5, 10_000]);
  });

  it('draws 46,000 levels as at most a step a pixel, with no size lost', () => {
    const scene = depthScene(depthCurve(deepBook(46_000), 5000), 400, 300);
    expect(scene.slopes[1].steps.length).toBeLessThanOrEqual(201);
    expect(scene.slopes[1].steps.at(-1).y).toBe(scene.pointOf(23_000).y);
  });

  it('copies exact levels in full only on the side being swept', () => {
    const { bids, asks } = depthCurve(deepBook(2000), 5000, 'sell');
    expect([bids.levels.length, asks.levels.length]).toEqual([60, 1000]);
  });

  it('rests after reading many levels, but shows a change of status at once', () => {
    inVirtualTime(() => {
      const statuses = cold('l-ll----s');
      const expected = cold('l-----l-s');

      const view = deepBook(6 * LEVELS_PER_REST_MS);
      const paced = statuses.pipe(
        map((status) => ({ status, view })),
        pacedCurves(5000),
        map(({ status }) => status),
      );
      expect(paced).toBeObservable(expected);
    });
  });
});
