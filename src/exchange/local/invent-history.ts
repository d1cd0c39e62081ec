import { MatchingEngine } from '../../domain/engine/matching-engine';
import type { Grid, Lots, Ticks } from '../../domain/engine/units';
import type { Trade } from '../../domain/market-data';
import { MarketSimulator } from '../simulator/market-simulator';

const SPAN_MS = 60 * 60_000;
const STEP_MS = 1000;
const ORDERS_PER_SECOND = 8;

/** Simulates the hour before a new market's first start, so that its tape and chart open full. */
export function inventHistory(
  grid: Grid,
  start: { seed: string; price: Ticks; typicalSize: Lots },
  until: number,
): Trade[] {
  const trades: Trade[] = [];
  let time = until - SPAN_MS;
  const engine = new MatchingEngine<null>((maker, taker, size) => {
    const id = String(trades.length + 1);
    trades.push({
      id,
      time,
      price: grid.price(maker.price).toString(),
      size: grid.size(size).toString(),
      side: taker.side,
    });
  });
  const simulator = new MarketSimulator<null>(engine, { ...start, ordersPerSecond: ORDERS_PER_SECOND });
  simulator.fillBook();
  for (; time < until; time += STEP_MS) simulator.advance(STEP_MS);
  return trades;
}
