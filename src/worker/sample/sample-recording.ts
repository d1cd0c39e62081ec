import { Dec } from '../../domain/decimal';
import { MatchingEngine } from '../../domain/engine/matching-engine';
import { Grid, type Lots, type Ticks } from '../../domain/engine/units';
import type { Level, Trade } from '../../domain/market-data';
import { inventHistory } from '../../exchange/local/invent-history';
import { MarketSimulator } from '../../exchange/simulator/market-simulator';
import { headerLine, inputLine } from '../../venues/recording/json-lines/write-lines';
import { tickbook } from '../../venues/tickbook/tickbook';

const INSTRUMENT = { symbol: 'BTC-USD', base: 'BTC', quote: 'USD', tickSize: '0.01', lotSize: '0.0001' };
const PRICE = '65000';
const TYPICAL_SIZE = '0.08';
/** Chosen for a price that moves far enough, both ways, to be worth trading after fees. */
const SEED = 'sample 52';
const START = Date.UTC(2026, 0, 5, 14, 30);
const SPAN_MS = 5 * 60_000;
const STEP_MS = 100;
const ORDERS_PER_SECOND = 100;

/** The lines of a recording of a simulated market, as a server would write them. They are the same each time. */
export function* sampleLines(): Generator<string, void> {
  const grid = new Grid(Dec.parse(INSTRUMENT.tickSize), Dec.parse(INSTRUMENT.lotSize));
  const start = {
    seed: SEED,
    price: grid.ticks(Dec.parse(PRICE)),
    typicalSize: grid.lots(Dec.parse(TYPICAL_SIZE)),
  };
  const toLevel = ([price, size]: [Ticks, Lots]): Level => [
    grid.price(price).toString(),
    grid.size(size).toString(),
  ];

  // The hour before it fills the chart and the tape from the first moment.
  const history = inventHistory(grid, start, START);
  const trades: Trade[] = [];
  let tradeCount = history.length;
  let time = START;
  const engine = new MatchingEngine<null>((maker, taker, matched) => {
    const [price, size] = toLevel([maker.price, matched]);
    trades.push({ id: String(++tradeCount), time, price, size, side: taker.side });
  });
  const price = grid.ticks(Dec.parse(history.at(-1)?.price ?? PRICE));
  const simulator = new MarketSimulator<null>(engine, {
    ...start,
    price,
    ordersPerSecond: ORDERS_PER_SECOND,
  });
  const bookChanges = (): object => ({
    status: 'live',
    bids: engine.takeChanges('buy').map(toLevel),
    asks: engine.takeChanges('sell').map(toLevel),
  });
  const [bookLine, tradesLine] = [channelWriter('book'), channelWriter('trades')];

  simulator.fillBook();
  yield headerLine(tickbook.id, {}, [INSTRUMENT]);
  yield bookLine(time, bookChanges());
  yield tradesLine(time, { trades: history });
  while (time < START + SPAN_MS) {
    time += STEP_MS;
    simulator.advance(STEP_MS);
    if (trades.length > 0) yield tradesLine(time, { trades: trades.splice(0) });
    yield bookLine(time, bookChanges());
  }
}

/** Writes a channel's snapshot, and after that its numbered updates. */
function channelWriter(kind: 'book' | 'trades'): (time: number, data: object) => string {
  const channel = `${kind}:sim:${INSTRUMENT.symbol}`;
  let seq = 0;
  return (time, data) => {
    const place = seq === 0 ? { type: 'snapshot', prevSeq: null } : { type: 'update', prevSeq: seq };
    const text = JSON.stringify({ channel, ...place, epoch: 'sample', seq: ++seq, time, data });
    return inputLine({ kind: 'frame', time, text });
  };
}
