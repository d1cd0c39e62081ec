import { createReadStream } from 'node:fs';
import { capturePath } from '../../testing/captures';
import { play } from '../../venues/testing/recordings';
import { FakeClock } from '../testing/fake-clock';
import { openExchange } from '../testing/test-exchange';

const INSTRUMENT = { symbol: 'BTCUSDT', base: 'BTC', quote: 'USDT', tickSize: '0.01', lotSize: '0.00001' };

describe('Paper trading on the Binance capture', () => {
  it('gives an order nothing at an ask that the tape has traded through', async () => {
    const { events } = await play(createReadStream(capturePath('binance-btcusdt.jsonl.gz')));
    const x = await openExchange({ clock: new FakeClock(events[0].time), settings: { markets: [] } });
    const board = x.exchange.markets.addReplay(INSTRUMENT);
    const { id: market } = board.market;
    const sent = [];
    let [awaitsBook, bookTime] = [false, 0];
    for (const event of events) {
      if (event.time > x.clock.now()) await x.clock.advance(event.time - x.clock.now());
      board.publishEvent(event);
      const ask = board.book.asks.best()?.[0];
      if (event.kind !== 'trades') {
        [awaitsBook, bookTime] = [false, event.venueTime];
        for (const order of sent.slice(-3)) order.asks.push([event.time, ask]);
      } else if (!awaitsBook && event.trades.some(({ price, time }) => +price > +ask && time >= bookTime)) {
        awaitsBook = true;
        const account = `trader${sent.length}`;
        const { id } = await x.place(account, 'buy', ask, '0.0001', { market, timeInForce: 'IOC' });
        sent.push({ account, id, asks: [] });
      }
    }

    await x.clock.advance(1000);
    const orders = await Promise.all(sent.map(({ account, id }) => x.order(account, id)));
    // The market may come back to the price before the order gets there.
    const invented = orders.filter(
      ({ filled, price, updatedAt }, index) =>
        filled !== '0' && !sent[index].asks.some(([time, ask]) => time === updatedAt && +ask <= +price),
    );
    expect(orders.length).toBeGreaterThan(100);
    expect(invented).toEqual([]);
    expect(orders.filter(({ filled }) => filled !== '0').length).toBeLessThan(orders.length / 100);
  });
});
