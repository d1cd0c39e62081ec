import { createReadStream, readFileSync } from 'node:fs';
import { Dec } from '../domain/decimal';
import { capturePath } from '../testing/captures';
import { play } from './testing/recordings';

const playCapture = (name) => play(createReadStream(capturePath(`${name}.jsonl.gz`)));

function takerVolume(events, symbol, side) {
  const trades = events
    .filter((event) => event.kind === 'trades' && event.symbol === symbol && !event.history)
    .flatMap((event) => event.trades);
  return Dec.sum(trades.filter((trade) => trade.side === side).map(({ size }) => Dec.parse(size))).toString();
}

describe('Real Coinbase and Binance captures', () => {
  for (const name of ['coinbase-btc-eth', 'binance-btcusdt']) {
    it(`${name} gives the expected checks, books and taker volumes`, async () => {
      const expected = JSON.parse(readFileSync(capturePath(`${name}.expected.json`), 'utf8'));
      const { checks, failures, books, events } = await playCapture(name);
      const markets = Object.entries(books).map(([symbol, book]) => [
        symbol,
        {
          ...book.snapshot(10),
          buyVolume: takerVolume(events, symbol, 'buy'),
          sellVolume: takerVolume(events, symbol, 'sell'),
        },
      ]);
      expect(failures).toEqual([]);
      expect({ checks, markets: Object.fromEntries(markets) }).toEqual(expected);
    });
  }

  it("calls Binance's book incomplete once the market nears the edge of its only snapshot", async () => {
    const { events } = await playCapture('binance-btcusdt');
    const checked = events.filter(({ integrity }) => integrity);
    const first = checked.find(({ integrity }) => integrity.incomplete);
    expect(first.time - checked[0].time).toBeGreaterThan(60_000);
    expect(first.time - checked[0].time).toBeLessThan(360_000);
    expect(checked.at(-1).integrity.incomplete).toBeTrue();
  });
});
