import { Book } from '../../domain/book';
import type { Trade } from '../../domain/market-data';
import { BookHealth, failMalformed } from '../book-health';
import type { Decoded, Decoder, FeedInput } from '../decoder';
import type { Instrument } from '../feed';
import {
  asInteger,
  asLevels,
  asObject,
  asObjects,
  asPositiveDecimal,
  asText,
  asVenueTime,
  type JsonObject,
  parseObject,
  ShapeError,
} from '../json';

const CHANNEL = /^(book|trades):[^:]+:(.+)$/;

interface Market {
  readonly health: BookHealth;
  readonly book: Book;
  /** How far each channel has got. One that is absent waits for a snapshot. */
  readonly positions: Map<string, { readonly epoch: string; readonly seq: number }>;
  lastTradeId?: string;
}

/** The `book:` and `trades:` channels of a Tickbook server, checked by `epoch`, `seq` and `prevSeq`. */
export class TickbookDecoder implements Decoder {
  private readonly markets = new Map<string, Market>();
  private passed = 0;

  get checks(): number {
    return this.passed;
  }

  track({ symbol }: Instrument): void {
    this.markets.set(symbol, {
      health: new BookHealth(symbol, 'sequence'),
      book: new Book(),
      positions: new Map(),
    });
  }

  untrack(symbol: string): void {
    this.markets.delete(symbol);
  }

  decode(input: FeedInput): Decoded {
    const out: Decoded = { events: [], failures: [] };
    const markets = [...this.markets.values()];
    if (input.kind === 'reconnect') {
      for (const { health } of markets) health.disconnect(input.time, out);
    } else if (input.kind === 'frame') {
      try {
        this.readFrame(parseObject(input.text, 'the frame'), input.time, out);
      } catch (error) {
        for (const { positions } of markets) positions.delete('book');
        failMalformed('Tickbook', markets, error, input.time, out);
      }
    }
    return out;
  }

  private readFrame(frame: JsonObject, time: number, out: Decoded): void {
    const type = frame['type'];
    if (type !== 'snapshot' && type !== 'update') return;
    const [, channel = '', symbol = ''] = CHANNEL.exec(asText(frame['channel'], 'channel')) ?? [];
    const market = this.markets.get(symbol);
    if (!market) return;
    const position = { epoch: asText(frame['epoch'], 'epoch'), seq: asInteger(frame['seq'], 'seq') };
    if (type === 'update') {
      const last = market.positions.get(channel);
      if (!last) return;
      const prevSeq = asInteger(frame['prevSeq'], 'prevSeq');
      if (position.epoch !== last.epoch || prevSeq !== last.seq || position.seq <= prevSeq) {
        const reason = `The ${channel} channel has a gap: ${position.epoch}.${position.seq} does not follow ${last.epoch}.${last.seq}.`;
        market.positions.set(channel, position).delete('book');
        market.health.fail('sequence', reason, time, out);
        return;
      }
      this.passed++;
    }
    market.positions.set(channel, position);
    (channel === 'book' ? readBook : readTrades)(market, type, frame, time, out);
  }
}

function readBook(market: Market, type: string, frame: JsonObject, time: number, out: Decoded): void {
  const { health, book } = market;
  const data = asObject(frame['data'], 'data');
  // Only on the server's own markets does one clock stamp both its frames and the trades.
  const venueTime = asText(frame['channel'], 'channel').startsWith('book:sim:')
    ? asVenueTime(frame['time'])
    : undefined;
  const levels = { bids: asLevels(data['bids'], 'bids'), asks: asLevels(data['asks'], 'asks'), venueTime };
  if (type === 'snapshot') book.load(levels);
  else book.apply(levels);
  if (data['integrity']) {
    const { incomplete, repairs = 0 } = asObject(data['integrity'], 'integrity');
    health.incomplete = incomplete === true;
    health.repairs = asInteger(repairs, 'repairs');
  }
  if (data['status'] !== 'live' && data['status'] !== 'ended') {
    const reason = asText(data['reason'] ?? 'The recorded book was not live.', 'reason');
    if (health.isLive) health.markStale(reason, time, out);
  } else if (type === 'update' && health.isLive) {
    health.pass('delta', levels, time, out);
  } else {
    health.pass('snapshot', { ...book.snapshot(), venueTime }, time, out);
  }
}

function readTrades(market: Market, type: string, frame: JsonObject, time: number, out: Decoded): void {
  const received = asObjects(asObject(frame['data'], 'data')['trades'], 'trades').map(readTrade);
  // Ids need not rise, so what a later snapshot repeats is found by its place.
  const seen = type === 'snapshot' ? received.findLastIndex(({ id }) => id === market.lastTradeId) : -1;
  const trades = received.slice(seen + 1);
  if (trades.length === 0) return;
  market.lastTradeId = trades.at(-1)?.id;
  const event = { kind: 'trades', symbol: market.health.symbol, time, trades } as const;
  out.events.push(type === 'snapshot' ? { ...event, history: true } : event);
}

function readTrade({ id, time, price, size, side }: JsonObject): Trade {
  if (side !== 'buy' && side !== 'sell') throw new ShapeError('side is neither buy nor sell');
  return {
    id: asText(id, 'id'),
    time: asInteger(time, 'time'),
    price: asPositiveDecimal(price, 'price'),
    size: asPositiveDecimal(size, 'size'),
    side,
  };
}
