import { randomUUID } from 'node:crypto';
import { Exchange } from '../../src/exchange/exchange';
import { DEFAULT_SETTINGS } from '../../src/exchange/settings/default-settings';
import { MemoryJournal } from '../../src/exchange/storage/memory-journal';
import { VirtualClock } from '../../src/worker/replay/virtual-clock';

const INSTRUMENT = { symbol: 'STOCK', base: 'STOCK', quote: 'USD', tickSize: '0.01', lotSize: '1' };
const INTEGRITY = { method: 'none', checks: 0, resyncs: 0 };
/** No latency, since the real order's time is already that of its arrival. */
const SETTINGS = { ...DEFAULT_SETTINGS, markets: [], paperLatencyMs: 0, startingCash: '1000000000' };
const ACCOUNT = 'trader';

const dollars = (price) => String(price / 10_000);

/** When the product first fills a trial's order. It runs a whole exchange, and gets times in whole milliseconds. */
export async function fillOnPaper({ order, start, book, steps }) {
  const clock = new VirtualClock(Math.floor(start), { soon: queueMicrotask });
  const journal = new MemoryJournal();
  const failures = [];
  const observer = { failed: (_activity, error) => failures.push(error) };
  const exchange = await Exchange.open({ settings: SETTINGS, journal, clock, observer, runId: 'bench' });
  const board = exchange.markets.addReplay(INSTRUMENT);
  const send = (command) => exchange.command(ACCOUNT, { id: randomUUID(), ...command });
  const hasFilled = async (orderId) => {
    // This waits until the journal is up to date.
    await exchange.account(ACCOUNT);
    return (await journal.order(ACCOUNT, orderId)).filled !== '0';
  };
  const levelsOf = (side) => Array.from(book[side], ([price, size]) => ({ side, price, size }));
  board.publishEvent(bookEvent('snapshot', clock.now(), [...levelsOf('buy'), ...levelsOf('sell')]));

  let orderId;
  for (const step of steps()) {
    clock.advanceTo(Math.floor(step.time));
    if (step.levels) board.publishEvent(bookEvent('delta', clock.now(), step.levels));
    else if (step.trades) board.publishEvent(tradesEvent(clock.now(), step.trades));
    else if (step.place) orderId = (await send(placing(board.market.id, order))).order.id;
    else if (await hasFilled(orderId)) break;
    else if (step.cancel) await send({ type: 'cancel', orderId });
    else await send({ type: 'amend', orderId, size: String(step.reduceTo) });
  }
  await exchange.close();
  if (failures.length > 0) throw failures[0];
  return (await journal.fills(ACCOUNT, { limit: 1000 })).fills.at(-1)?.time;
}

function placing(market, { side, price, size }) {
  return { type: 'place', market, orderType: 'limit', side, price: dollars(price), size: String(size) };
}

function bookEvent(kind, time, levels) {
  const [bids, asks] = [[], []];
  for (const { side, price, size } of levels)
    (side === 'buy' ? bids : asks).push([dollars(price), String(size)]);
  return { kind, symbol: INSTRUMENT.symbol, time, venueTime: time, integrity: INTEGRITY, bids, asks };
}

function tradesEvent(time, executions) {
  const trades = executions.map(({ index, time: happened, price, size, side }) => ({
    id: String(index),
    time: Math.floor(happened),
    price: dollars(price),
    size: String(size),
    side: side === 'buy' ? 'sell' : 'buy',
  }));
  return { kind: 'trades', symbol: INSTRUMENT.symbol, time, trades };
}
