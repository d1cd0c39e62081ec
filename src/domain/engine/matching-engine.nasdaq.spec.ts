import { isDeepStrictEqual } from 'node:util';
import { capturePath } from '../../testing/captures';
import { loadNasdaqOrders, NASDAQ_ORDERS, nasdaqPlayer } from './testing/nasdaq-orders';

describe('MatchingEngine on an hour of NASDAQ orders', () => {
  it('reproduces the top of book after every row, and the maker of every take', () => {
    const rows = loadNasdaqOrders(capturePath(NASDAQ_ORDERS));
    const matches = [];
    const { engine, play } = nasdaqPlayer((maker, _taker, size) =>
      matches.push([maker.tag, maker.price, size]),
    );
    const topOf = (side) => engine.levels(side).next().value ?? [undefined, 0];

    let firstDifference;
    for (const [index, row] of rows.entries()) {
      play(row);
      const actual = { top: [...topOf('buy'), ...topOf('sell')], matches: matches.splice(0) };
      const expected = {
        top: row.top,
        matches: row.action === 'take' ? [[row.order, row.price, row.size]] : [],
      };
      if (!isDeepStrictEqual(actual, expected)) firstDifference ??= { line: index + 2, actual, expected };
    }

    expect(firstDifference).toBeUndefined();
    expect(rows.length).toBe(89_877);
    expect(rows.filter((row) => row.action === 'take').length).toBe(4043);
  });
});
