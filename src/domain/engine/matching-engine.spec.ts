import { opposite } from '../market-data';
import { MatchingEngine } from './matching-engine';

for (const side of ['buy', 'sell']) {
  describe(`MatchingEngine, for a taker who comes to ${side},`, () => {
    const resting = opposite(side);
    /** The price `depth` ticks into the makers' side. */
    const at = (depth) => (side === 'buy' ? 100 + depth : 100 - depth);
    let engine, fills;

    const make = (owner, depth, size) =>
      engine.submit({ owner, side: resting, price: at(depth), size, handling: 'rest', tag: null });
    const take = (handling, depth, size) =>
      engine.submit({ owner: 'taker', side, price: at(depth), size, handling, tag: null });
    const levels = (of) => [...engine.levels(of)];

    beforeEach(() => {
      fills = [];
      engine = new MatchingEngine((maker, _taker, size) => fills.push([maker.owner, maker.price, size]));
    });

    it("fills by price, then by time, at the makers' prices, and rests the remainder", () => {
      make('worse', 1, 2);
      make('first', 0, 2);
      make('second', 0, 2);
      expect(take('rest', 2, 7).remaining).toBe(1);
      expect(fills).toEqual([
        ['first', at(0), 2],
        ['second', at(0), 2],
        ['worse', at(1), 2],
      ]);
      expect(levels(side)).toEqual([[at(2), 1]]);
    });

    it('counts liquidity for fill-or-kill from the best price, up to the limit', () => {
      make('near', 0, 5);
      make('far', 9, 100);
      expect(take('fok', 1, 6)).toBe('unfilled');
      expect(fills).toEqual([]);
      expect(take('fok', 1, 5)).toBe('filled');
      expect(fills).toEqual([['near', at(0), 5]]);
    });

    it('kills a fill-or-kill order without a trade when its own order is in the way', () => {
      make('other', 0, 3);
      make('taker', 0, 3);
      make('other', 0, 30);
      expect(take('fok', 0, 4)).toBe('selfTrade');
      expect(fills).toEqual([]);
      expect(levels(resting)).toEqual([[at(0), 36]]);
    });

    it('stops at its own order, keeping its fills and the older order', () => {
      make('other', 0, 3);
      const own = make('taker', 0, 3);
      expect(take('rest', 0, 10)).toBe('selfTrade');
      expect(fills).toEqual([['other', at(0), 3]]);
      expect([own.remaining, levels(side)]).toEqual([3, []]);
    });

    for (const handling of ['ioc', 'fok']) {
      it(`never rests or publishes the remainder of ${handling}`, () => {
        make('maker', 0, 3);
        expect(take(handling, 1, 10)).toBe('unfilled');
        expect(levels(side)).toEqual([]);
        expect(engine.takeChanges(side)).toEqual([]);
      });
    }

    it('refuses a post-only order or amendment that would trade, and changes nothing', () => {
      make('maker', 0, 3);
      expect(take('post', 0, 1)).toBe('wouldTrade');
      const order = take('post', -1, 1);
      expect(engine.amend(order, at(0), 1, 'post')).toBe('wouldTrade');
      expect([fills, levels(side)]).toEqual([[], [[at(-1), 1]]]);
    });

    it('matches an order that is repriced to the other side', () => {
      make('maker', 0, 3);
      expect(engine.amend(take('rest', -2, 5), at(0), 5).remaining).toBe(2);
      expect(fills).toEqual([['maker', at(0), 3]]);
      expect([levels(side), levels(resting)]).toEqual([[[at(0), 2]], []]);
    });

    for (const [change, from, size, next] of [
      ['keeps the place of a reduced order', 0, 4, 'amended'],
      ['sends an enlarged order to the back', 0, 6, 'other'],
      ['sends a repriced order to the back', 1, 4, 'other'],
    ]) {
      it(change, () => {
        const order = make('amended', from, 5);
        make('other', 0, 5);
        engine.amend(order, at(0), size);
        take('ioc', 0, 1);
        expect(fills).toEqual([[next, at(0), 1]]);
      });
    }

    it('neither revives nor is harmed by an order that has left the book', () => {
      const gone = make('gone', 0, 1);
      make('other', 0, 5);
      take('ioc', 0, 1);
      engine.cancel(gone);
      for (const size of [0, 3]) expect(() => engine.amend(gone, at(0), size)).toThrowError(/left the book/);
      expect(levels(resting)).toEqual([[at(0), 5]]);
    });

    it("keeps a level's size exact up to the largest safe integer, and refuses more", () => {
      const order = make('large', 0, Number.MAX_SAFE_INTEGER - 2);
      make('small', 0, 1);
      expect(make('small', 0, 2)).toBe('levelFull');
      expect(engine.amend(order, at(0), Number.MAX_SAFE_INTEGER)).toBe('levelFull');
      engine.amend(order, at(0), Number.MAX_SAFE_INTEGER - 1);
      expect(engine.sizeAt(resting, at(0))).toBe(Number.MAX_SAFE_INTEGER);
    });
  });
}
