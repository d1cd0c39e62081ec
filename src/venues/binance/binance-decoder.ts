import { failMalformed } from '../book-health';
import type { Decoded, Decoder, FeedInput } from '../decoder';
import type { Instrument } from '../feed';
import { asText, asVenueTime } from '../json';
import { TradeDeduplicator } from '../trade-deduplicator';
import { BinanceBook } from './binance-book';
import { parseEvent, readDepthRequest, readDiff, readSnapshot, readTrade } from './binance-frames';

interface Market {
  readonly book: BinanceBook;
  readonly trades: TradeDeduplicator;
  /** Whichever of `trade` and `aggTrade` came first. The other would repeat its volume under other ids. */
  tradeEvent?: string;
}

/** Binance spot: diffs and trades from the socket, snapshots from REST. Each symbol recovers by itself. */
export class BinanceDecoder implements Decoder {
  private readonly markets = new Map<string, Market>();
  private passed = 0;
  /** Binance's clock less ours, by the last frame of any market. A snapshot bears no time of its own. */
  private clockOffset: number | undefined;

  get checks(): number {
    return this.passed;
  }

  track({ symbol }: Instrument): void {
    this.markets.set(symbol, {
      book: new BinanceBook(symbol, () => this.passed++),
      trades: new TradeDeduplicator(symbol),
    });
  }

  untrack(symbol: string): void {
    this.markets.delete(symbol);
  }

  decode(input: FeedInput): Decoded {
    const out: Decoded = { events: [], failures: [] };
    if (input.kind === 'frame') {
      this.readFrame(input.text, input.time, out);
    } else if (input.kind === 'reply') {
      this.readReply(input.url, input.body, input.time, out);
    } else {
      for (const { book } of this.markets.values()) {
        book.forgetDiffs();
        book.health.disconnect(input.time, out);
      }
    }
    return out;
  }

  private readFrame(text: string, time: number, out: Decoded): void {
    let market: Market | undefined;
    try {
      const event = parseEvent(text);
      const [type, sent] = [event['e'], asVenueTime(event['E'])];
      if (sent !== undefined) this.clockOffset = sent - time;
      if (type !== 'depthUpdate' && type !== 'trade' && type !== 'aggTrade') return;
      market = this.markets.get(asText(event['s'], 's'));
      if (!market) return;
      if (type === 'depthUpdate') market.book.readDiff(readDiff(event), time, out);
      else if (type === (market.tradeEvent ??= type))
        market.trades.add('delta', [readTrade(event)], time, out);
    } catch (error) {
      fail(market ? [market] : [...this.markets.values()], error, time, out);
    }
  }

  private readReply(url: string, body: string, time: number, out: Decoded): void {
    const request = readDepthRequest(url);
    const market = request && this.markets.get(request.symbol);
    if (!request || !market) return;
    try {
      const snapshot = readSnapshot(body, request.limit);
      const venueTime = this.clockOffset === undefined ? undefined : time + this.clockOffset;
      if (snapshot) market.book.readSnapshot({ ...snapshot, venueTime }, time, out);
    } catch (error) {
      fail([market], error, time, out);
    }
  }
}

function fail(markets: readonly Market[], error: unknown, time: number, out: Decoded): void {
  const books = markets.map(({ book }) => book);
  for (const book of books) book.forgetDiffs();
  failMalformed('Binance', books, error, time, out);
}
