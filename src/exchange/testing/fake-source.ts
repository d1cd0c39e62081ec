const INTEGRITY = { method: 'sequence', checks: 1, resyncs: 0 };

export const LIVE = 'fake:ABC-USD';

/** A venue that sends what a test tells it to. */
export class FakeSource {
  id = 'fake';
  listeners = new Map();
  dayListeners = new Map();
  listed = ['ABC', 'ABCD', 'XYZ'].map((base) => ({
    symbol: `${base}/USD`,
    base,
    quote: 'USD',
    tickSize: '0.01',
    lotSize: '0.1',
  }));
  /** That of the exchange which it was last given to. */
  clock = { now: () => 0 };
  /** Once set, it stands in for the clock. */
  time: number | undefined;
  private trades = 0;

  instruments = jasmine.createSpy('instruments').and.callFake(async () => this.listed);
  candles = jasmine.createSpy('candles').and.resolveTo(undefined);

  private get now() {
    return this.time ?? this.clock.now();
  }

  follow({ symbol }, listener) {
    this.listeners.set(symbol, listener);
    return () => this.listeners.delete(symbol);
  }

  followDay({ symbol }, listener) {
    this.dayListeners.set(symbol, listener);
    return () => this.dayListeners.delete(symbol);
  }

  /** States the last 24 hours. */
  day(candle) {
    this.dayListeners.get('ABC/USD')(candle);
  }

  emit(event) {
    this.listeners.get('ABC/USD')({ symbol: 'ABC/USD', time: this.now, ...event });
  }

  snapshot(bids, asks) {
    this.emit({ kind: 'snapshot', bids, asks, integrity: INTEGRITY, venueTime: this.now });
  }

  /** `age` is how long ago the venue made the report. */
  delta(bids, asks, { age = 0 } = {}) {
    this.emit({ kind: 'delta', bids, asks, integrity: INTEGRITY, venueTime: this.now - age });
  }

  trade(side, price, size, { age = 0, ...more } = {}) {
    this.emit({
      kind: 'trades',
      trades: [{ id: String(++this.trades), time: this.now - age, price, size, side }],
      ...more,
    });
  }
}
