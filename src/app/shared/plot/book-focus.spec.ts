import { focusOf } from './book-focus';

describe('the focus of a book', () => {
  const [bids, asks] = [
    [999, 998, 997, 996],
    [1001, 1002, 1003, 1004],
  ];

  for (const [name, book, mid, reach] of [
    ['an even book', [bids, asks], 1000, 4],
    ['a book with one far-off bid', [[...bids, 1], asks], 1000, 4],
    [
      'a book with a few on both sides',
      [
        [...bids, 970, 960],
        [...asks, 1040, 9e6],
      ],
      1000,
      4,
    ],
    ['a thin book that is mostly far off', [[999, 500, 400, 300], [1001]], 1000, 2],
    ['a book whose only bids are far off', [[10, 9], asks], 1001, 3],
    ['a book whose only ask is far off', [bids, [5000]], 999, 3],
    ['a one-sided book', [[...bids, 960], []], 999, 3],
    ['a wide spread', [[900], [1100]], 1000, 200],
  ]) {
    it(`is on the near levels of ${name}`, () => expect(focusOf(...book)).toEqual({ mid, reach }));
  }
});
