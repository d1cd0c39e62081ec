import { createReadStream, readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { capturePath } from '../../testing/captures';
import { bestLevelsAfterEach, play } from '../testing/recordings';

const playCapture = (name) => play(createReadStream(capturePath(`${name}.jsonl.gz`)));

describe('Real Kraken captures', () => {
  for (const [name, symbol, checksums] of [
    ['kraken-btcusd', 'BTC/USD', 2052],
    ['kraken-ethusd', 'ETH/USD', 1129],
  ]) {
    it(`${name} passes all ${checksums} checksums and ends on the expected book`, async () => {
      const { bids, asks } = JSON.parse(readFileSync(capturePath(`${name}.expected.json`), 'utf8')).markets[
        symbol
      ];
      const { checks, failures, warnings, books, steps } = await playCapture(name);
      expect({ checks, failures, warnings }).toEqual({ checks: checksums, failures: [], warnings: [] });
      expect(books[symbol].snapshot(10)).toEqual({ bids, asks });
      expect([books[symbol].bids.count, books[symbol].asks.count]).toEqual([25, 25]);
      expect(steps.at(-1)).toBe('ended');
    });
  }

  // The lost frame changed only levels below the ten that the checksum covers, so it shows once they rise.
  it('a lost frame makes the book stale before any of its best ten levels is wrong', async () => {
    const lost = await playCapture('kraken-btcusd-lost-frame');
    const whole = await playCapture('kraken-btcusd');
    expect(lost.failures).toEqual([
      jasmine.objectContaining({ line: 138, symbol: 'BTC/USD', check: 'checksum' }),
    ]);
    expect(lost.steps.at(-1)).toBe('stale');

    const gap = lost.events.findIndex((event, index) => !isDeepStrictEqual(event, whole.events[index]));
    const truth = bestLevelsAfterEach(whole.events, 10).toSpliced(gap, 1);
    expect(bestLevelsAfterEach(lost.events, 10)).toEqual(truth.slice(0, lost.checks));
  });
});
