import { BookHealth, failMalformed } from '../book-health';
import type { Decoded, Decoder, FeedInput } from '../decoder';
import type { Instrument } from '../feed';
import { asList, asNumber, asObject, asText, asVenueTime, type JsonObject } from '../json';
import { TradeDeduplicator } from '../trade-deduplicator';
import { KrakenBook } from './kraken-book';
import { parseFrame, readLevels, readTrade } from './kraken-frames';

interface Market {
  readonly health: BookHealth;
  readonly book: KrakenBook;
  readonly trades: TradeDeduplicator;
}

/** Kraken's spot WebSocket v2: the `book` and `trade` channels. Each symbol fails and recovers by itself. */
export class KrakenDecoder implements Decoder {
  private readonly markets = new Map<string, Market>();
  private passed = 0;

  constructor(private readonly depth: number) {}

  get checks(): number {
    return this.passed;
  }

  track(instrument: Instrument): void {
    const health = new BookHealth(instrument.symbol, 'checksum');
    this.markets.set(instrument.symbol, {
      health,
      book: new KrakenBook(instrument, this.depth),
      trades: new TradeDeduplicator(instrument.symbol),
    });
  }

  untrack(symbol: string): void {
    this.markets.delete(symbol);
  }

  decode(input: FeedInput): Decoded {
    const out: Decoded = { events: [], failures: [] };
    if (input.kind === 'reconnect') {
      for (const { health } of this.markets.values()) health.disconnect(input.time, out);
    } else if (input.kind === 'frame') {
      try {
        this.readFrame(parseFrame(input.text), input.time, out);
      } catch (error) {
        // It may have held a change to any book, too deep for the next checksum to notice.
        const live = [...this.markets.values()].filter(({ health }) => health.isLive);
        failMalformed('Kraken', live, error, input.time, out);
      }
    }
    return out;
  }

  private readFrame(frame: JsonObject, time: number, out: Decoded): void {
    const channel = frame['channel'];
    if (channel !== 'book' && channel !== 'trade') return;
    const kind = frame['type'] === 'snapshot' ? 'snapshot' : 'delta';
    for (const [market, entries] of this.byMarket(frame)) {
      try {
        if (channel === 'trade') market.trades.add(kind, entries.map(readTrade), time, out);
        else for (const entry of entries) this.readBook(market, kind, entry, time, out);
      } catch (error) {
        failMalformed('Kraken', [market], error, time, out);
      }
    }
  }

  private byMarket(frame: JsonObject): Map<Market, JsonObject[]> {
    const groups = new Map<Market, JsonObject[]>();
    for (const item of asList(frame['data'], 'data')) {
      const entry = asObject(item, 'an entry of data');
      const market = this.markets.get(asText(entry['symbol'], 'symbol'));
      if (!market) continue;
      const group = groups.get(market);
      if (group) group.push(entry);
      else groups.set(market, [entry]);
    }
    return groups;
  }

  private readBook(
    market: Market,
    kind: 'snapshot' | 'delta',
    entry: JsonObject,
    time: number,
    out: Decoded,
  ): void {
    const { health, book } = market;
    if (kind === 'delta' && !health.isLive) return;
    const expected = asNumber(entry['checksum'], 'checksum');
    const { bids, asks } = kind === 'snapshot' ? book.load(readLevels(entry)) : book.apply(readLevels(entry));
    const actual = book.checksum();
    if (actual !== expected) {
      health.fail(
        'checksum',
        `The book failed Kraken's checksum: expected ${expected}, got ${actual}.`,
        time,
        out,
      );
    } else if (book.isCrossed) {
      health.failCrossed(time, out);
    } else {
      this.passed++;
      health.pass(kind, { bids, asks, venueTime: asVenueTime(entry['timestamp']) }, time, out);
    }
  }
}
