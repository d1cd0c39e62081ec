import { Book } from '../../domain/book';
import { BookHealth, failMalformed } from '../book-health';
import type { Decoded, Decoder, FeedInput } from '../decoder';
import type { Instrument } from '../feed';
import { asInteger, asObjects, asText, asVenueTime, type JsonObject, parseObject } from '../json';
import { TradeDeduplicator } from '../trade-deduplicator';
import { readBookTime, readLevels, readTrade } from './coinbase-frames';

interface Market {
  readonly health: BookHealth;
  readonly book: Book;
  readonly trades: TradeDeduplicator;
}

/**
 * Coinbase Advanced Trade: the `level2` and `market_trades` channels. One sequence runs through all of a
 * connection's frames, so a gap in it fails every book.
 */
export class CoinbaseDecoder implements Decoder {
  private readonly markets = new Map<string, Market>();
  private sequence: number | undefined;
  private passed = 0;

  get checks(): number {
    return this.passed;
  }

  track({ symbol }: Instrument): void {
    const health = new BookHealth(symbol, 'sequence');
    this.markets.set(symbol, { health, book: new Book(), trades: new TradeDeduplicator(symbol) });
  }

  untrack(symbol: string): void {
    this.markets.delete(symbol);
  }

  decode(input: FeedInput): Decoded {
    const out: Decoded = { events: [], failures: [] };
    if (input.kind === 'reconnect') {
      this.disconnect(input.time, out);
    } else if (input.kind === 'frame') {
      try {
        this.readFrame(parseObject(input.text, 'the frame'), input.time, out);
      } catch (error) {
        // Its number may be unread too, and one fault should not be reported again as a gap.
        this.sequence = undefined;
        failMalformed('Coinbase', [...this.markets.values()], error, input.time, out);
      }
    }
    return out;
  }

  private disconnect(time: number, out: Decoded): void {
    this.sequence = undefined;
    for (const { health } of this.markets.values()) health.disconnect(time, out);
  }

  private readFrame(frame: JsonObject, time: number, out: Decoded): void {
    const channel = frame['channel'];
    // An error has neither a channel nor a number.
    if (channel === undefined) return;
    this.step(asInteger(frame['sequence_num'], 'sequence_num'), time, out);
    if (channel === 'l2_data') {
      for (const [market, events] of this.byMarket(asObjects(frame['events'], 'events'))) {
        guard(market, time, out, () => readBook(market, events, frame['timestamp'], time, out));
      }
    } else if (channel === 'market_trades') {
      for (const event of asObjects(frame['events'], 'events')) {
        const kind = event['type'] === 'snapshot' ? 'snapshot' : 'delta';
        for (const [market, entries] of this.byMarket(asObjects(event['trades'] ?? [], 'trades'))) {
          guard(market, time, out, () => market.trades.add(kind, entries.map(readTrade), time, out));
        }
      }
    }
  }

  private step(sequence: number, time: number, out: Decoded): void {
    // Every connection counts from zero, which shows a reconnect even where a recorder did not mark one.
    if (sequence === 0) this.disconnect(time, out);
    const previous = this.sequence;
    this.sequence = sequence;
    if (previous === undefined) return;
    if (sequence === previous + 1) {
      this.passed++;
      return;
    }
    const reason = `Coinbase's sequence has a gap: expected ${previous + 1}, got ${sequence}.`;
    for (const { health } of this.markets.values()) health.fail('sequence', reason, time, out);
  }

  private byMarket(entries: readonly JsonObject[]): Map<Market, JsonObject[]> {
    const groups = new Map<Market, JsonObject[]>();
    for (const entry of entries) {
      const market = this.markets.get(asText(entry['product_id'], 'product_id'));
      if (!market) continue;
      const group = groups.get(market);
      if (group) group.push(entry);
      else groups.set(market, [entry]);
    }
    return groups;
  }
}

/** Keeps a fault in one product's part of a frame from failing the others. */
function guard(market: Market, time: number, out: Decoded, read: () => void): void {
  try {
    read();
  } catch (error) {
    failMalformed('Coinbase', [market], error, time, out);
  }
}

/** Applies all that a frame says of one book before judging it: it may be crossed half-way through. */
function readBook(
  { health, book }: Market,
  events: readonly JsonObject[],
  sent: unknown,
  time: number,
  out: Decoded,
): void {
  const snapshotAt = events.findLastIndex((event) => event['type'] === 'snapshot');
  if (snapshotAt < 0 && !health.isLive) return;
  const current = events.slice(Math.max(0, snapshotAt));
  const parts = current.map(readLevels);
  const venueTime = readBookTime(current) ?? asVenueTime(sent);
  const levels = {
    bids: parts.flatMap(({ bids }) => bids),
    asks: parts.flatMap(({ asks }) => asks),
    venueTime,
  };
  if (snapshotAt < 0) book.apply(levels);
  else book.load(levels);
  if (book.isCrossed) health.failCrossed(time, out);
  else if (snapshotAt < 0) health.pass('delta', levels, time, out);
  else health.pass('snapshot', { ...book.snapshot(), venueTime }, time, out);
}
