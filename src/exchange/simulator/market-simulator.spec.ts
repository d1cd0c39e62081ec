import { MAX_STEPS } from '../../domain/engine/units';
import { opposite } from '../../domain/market-data';
import { DEFAULT_MARKETS } from '../settings/default-markets';
import { RUNGS_PER_SIDE } from './book-shape';
import { MAX_STEP_MS } from './market-simulator';
import { filledMarket, quantile, scaleOf, simulatedMarket } from './testing/simulated-market';

const SIDES = ['buy', 'sell'];
const FINE = { price: 6_500_000, typicalSize: 800 };
const COARSE = { price: 1000, typicalSize: 2500 };

/** A basis point, or two ticks where that is more. */
const tight = (price) => Math.max(2, price / 10_000);
const fewestLevels = (market) => Math.min(...SIDES.map((side) => market.levels(side).length));

describe('MarketSimulator', () => {
  it('gives the same market for the same seed, and another for another seed', () => {
    const [first, again, other] = ['a', 'a', 'b'].map((seed) => {
      const market = filledMarket({ ...FINE, seed });
      market.run(10);
      return [market.trades, market.levels('buy'), market.levels('sell')];
    });
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });

  it('marks all its orders as simulated', () => {
    const market = filledMarket(FINE);
    market.run(10);
    expect(market.engine.senders).toEqual(new Set(['sim:maker null', 'sim:taker null']));
  });

  it('skips a stall instead of catching up, and ignores a clock that runs back', () => {
    const [stalled, steady] = [filledMarket(FINE), filledMarket(FINE)];
    for (const elapsed of [-5000, NaN, 0, 3_600_000]) stalled.simulator.advance(elapsed);
    steady.simulator.advance(MAX_STEP_MS);
    expect(stalled.levels('buy')).toEqual(steady.levels('buy'));
    expect(stalled.engine.commands).toBe(steady.engine.commands);
  });

  it('sends nothing at a rate of zero', () => {
    const market = simulatedMarket({ ...FINE, ordersPerSecond: 0 });
    market.run(30);
    expect(market.engine.commands).toBe(0);
  });

  it('moves the price alike at any rate', () => {
    const [slow, fast] = [5, 500].map((ordersPerSecond) => {
      const market = filledMarket({ ...FINE, ordersPerSecond });
      return market.run(300, market.mid, 200);
    });
    const apart = slow.map((mid, step) => Math.abs(mid - fast[step]));
    expect(quantile(apart, 0.9)).toBeLessThan((Math.max(...fast) - Math.min(...fast)) / 10);
  });

  it('has heavy-tailed trade sizes and clustered trades', () => {
    const market = filledMarket(FINE);
    const totals = market.run(600, () => market.trades.length, 1000);
    const perSecond = totals.map((total, second) => total - (totals[second - 1] ?? 0));
    const sizes = market.trades.map((trade) => trade.size);
    expect(quantile(sizes, 1)).toBeGreaterThan(15 * quantile(sizes, 0.5));
    expect(quantile(perSecond, 0.99)).toBeGreaterThan(4 * quantile(perSecond, 0.5));
  });

  it('builds a book that thins out with distance and has walls at round prices', () => {
    const bids = filledMarket(FINE).levels('buy');
    expect(bids[150][0] - bids[170][0]).toBeGreaterThan(5 * (bids[0][0] - bids[20][0]));
    const median = quantile(
      bids.map(([, size]) => size),
      0.5,
    );
    expect(bids.filter(([price, size]) => price % 1000 === 0 && size > 8 * median).length).toBeGreaterThan(5);
  });

  for (const definition of DEFAULT_MARKETS) {
    it(`makes ${definition.symbol} full at once, then tight, busy and moving`, () => {
      const scale = scaleOf(definition);
      const market = filledMarket({ ...scale, seed: definition.symbol });
      expect(fewestLevels(market)).toBeGreaterThanOrEqual(150);
      expect([market.engine.best('buy'), market.spread()]).toEqual([scale.price, 1]);
      expect(market.trades).toEqual([]);

      const samples = market.run(60, () => ({ spread: market.spread(), mid: market.mid() }));
      expect(
        quantile(
          samples.map(({ spread }) => spread),
          0.9,
        ),
      ).toBeLessThanOrEqual(tight(scale.price));
      expect(new Set(samples.map(({ mid }) => mid)).size).toBeGreaterThan(2);
      expect(market.trades.length / 60).toBeGreaterThan(1.5);
      expect(market.trades.length / 60).toBeLessThan(15);
      expect(fewestLevels(market)).toBeGreaterThanOrEqual(150);
    });
  }

  for (const scale of [FINE, COARSE]) {
    describe(`at a price of ${scale.price} ticks`, () => {
      for (const [ordersPerSecond, seconds, stepMs, tolerance] of [
        [1, 7200, 1000, 0.1],
        [50, 1200, 250, 0.15],
        // A few seconds may fall wholly within a quiet or a busy spell.
        [50_000, 2, 40, 0.5],
      ]) {
        it(`keeps to ${ordersPerSecond} orders a second, with a bounded, two-sided book`, () => {
          const market = filledMarket({ ...scale, ordersPerSecond });
          const spreads = market.run(seconds, market.spread, stepMs);
          expect(Math.abs(market.engine.commands / seconds / ordersPerSecond - 1)).toBeLessThan(tolerance);
          expect(market.engine.countResting()).toBeLessThanOrEqual(2 * RUNGS_PER_SIDE);
          expect(fewestLevels(market)).toBeGreaterThan(50);
          expect(spreads.every((spread) => spread > 0 && spread < scale.price / 50)).toBeTrue();
        });
      }

      for (const side of SIDES) {
        const sign = side === 'buy' ? 1 : -1;
        const absurdPrice = side === 'buy' ? MAX_STEPS : 1;
        const expectHealthy = (market) => {
          expect(fewestLevels(market)).toBeGreaterThanOrEqual(150);
          expect(Math.abs(market.mid() / scale.price - 1)).toBeLessThan(0.02);
          expect(quantile(market.run(2, market.spread), 0.5)).toBeLessThanOrEqual(tight(scale.price));
        };

        it(`fills nine in ten ${side} orders that join the touch within five seconds`, () => {
          const market = filledMarket(scale);
          const orders = Array.from({ length: 30 }, () => {
            const order = market.place(side, market.engine.best(side), scale.typicalSize);
            market.run(5);
            const left = order.remaining;
            market.engine.cancel(order);
            return left;
          });
          expect(orders.filter((left) => left === 0).length).toBeGreaterThanOrEqual(27);
        });

        it(`recovers after a user's ${side} order sweeps a whole side`, () => {
          const market = filledMarket(scale);
          market.run(5);
          market.place(side, absurdPrice, MAX_STEPS, 'ioc');
          expect(market.levels(opposite(side))).toEqual([]);
          market.run(1);
          expect(market.spread()).toBeLessThan(scale.price / 200);
          market.run(14);
          expectHealthy(market);
        });

        it(`eats through a huge ${side} order at an absurd price, and carries on`, () => {
          const market = filledMarket(scale);
          const order = market.place(side, absurdPrice, MAX_STEPS);
          market.run(25);
          expect(order.remaining).toBe(0);
          expectHealthy(market);
        });

        it(`leaves a huge ${side} order far from the market alone`, () => {
          const market = filledMarket(scale);
          const order = market.place(side, side === 'buy' ? 1 : MAX_STEPS, MAX_STEPS);
          market.run(10);
          expect(order.remaining).toBe(MAX_STEPS);
          expectHealthy(market);
        });

        it(`fills the book round a restored ${side} order that lies across the price`, () => {
          const market = simulatedMarket(scale);
          const order = market.place(side, scale.price + (sign * scale.price) / 20, 5);
          market.simulator.fillBook();
          expect(market.trades).toEqual([]);
          expect(fewestLevels(market)).toBeGreaterThanOrEqual(150);
          market.run(15);
          expect(order.remaining).toBe(0);
          expectHealthy(market);
        });

        it(`neither trades nor leaves the valid prices when a restored ${side} order is absurd`, () => {
          const market = simulatedMarket(scale);
          market.place(side, absurdPrice, 5);
          market.simulator.fillBook();
          expect(market.trades).toEqual([]);
          expect(market.levels(opposite(side))).toEqual([]);
          market.run(15);
          expectHealthy(market);
        });
      }
    });
  }
});
