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
  time = 0;
  private trades = 0;

  instruments = jasmine.createSpy('instruments').and.callFake(async () => this.listed);
  candles = jasmine.createSpy('candles').and.resolveTo(undefined);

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
    this.listeners.get('ABC/USD')({ symbol: 'ABC/USD', time: this.time, ...event });
  }

  snapshot(bids, asks) {
    this.emit({ kind: 'snapshot', bids, asks, integrity: INTEGRITY });
  }

  delta(bids, asks) {
    this.emit({ kind: 'delta', bids, asks, integrity: INTEGRITY });
  }

  trade(side, price, size, more = {}) {
    this.emit({
      kind: 'trades',
      trades: [{ id: String(++this.trades), time: this.time, price, size, side }],
      ...more,
    });
  }
}
