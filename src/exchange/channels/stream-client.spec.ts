import { MARKET, openExchange } from '../testing/test-exchange';
import { Outgoing } from './outgoing';
import { ACCOUNT_BUFFER, MARKET_DATA_BUFFER } from './stream-client';

const like = jasmine.objectContaining;
const BOOK = `book:${MARKET}`;
const TRADES = `trades:${MARKET}`;

describe('A stream', () => {
  let x;
  beforeEach(async () => (x = await openExchange()));

  it('starts with a snapshot and chains its updates', async () => {
    await x.place('a', 'buy', '99', '1');
    const { client, take } = x.connect();
    await client.subscribe([BOOK]);
    await x.place('a', 'buy', '99', '2');
    const [snapshot, update] = take();
    expect(snapshot).toEqual(
      like({
        channel: BOOK,
        type: 'snapshot',
        prevSeq: null,
        data: like({ status: 'live', bids: [['99', '1']] }),
      }),
    );
    expect(update).toEqual(
      like({
        type: 'update',
        prevSeq: snapshot.seq,
        seq: snapshot.seq + 1,
        data: like({ bids: [['99', '3']] }),
      }),
    );
  });

  it('resumes where it left off', async () => {
    const first = x.connect('a');
    await first.client.subscribe([BOOK, TRADES, 'account']);
    const { cursor } = first.client;
    first.client.close();
    const order = await x.place('a', 'buy', '99', '1');

    const second = x.connect('a');
    await second.client.subscribe([BOOK, TRADES, 'account'], cursor);
    const on = (channel) => second.sink.messages.filter((message) => message.channel === channel);
    expect(on(BOOK).map(({ type }) => type)).toEqual(['update', 'resumed']);
    expect(on(TRADES).map(({ type }) => type)).toEqual(['resumed']);
    expect(on('account')[0].data.orders).toEqual([order]);
  });

  it('never takes a position from before a restart for a present one', async () => {
    const first = x.connect();
    await first.client.subscribe([BOOK]);
    x = await x.restart();
    await x.place('a', 'buy', '99', '1');
    const second = x.connect();
    await second.client.subscribe([BOOK], first.client.cursor);
    expect(second.take()).toEqual([like({ type: 'snapshot' })]);
  });

  it("merges a slow client's book updates, keeps every trade, and still tells it of its fills", async () => {
    const { client, sink, take } = x.connect('a');
    await client.subscribe([BOOK, TRADES, 'account']);
    const { seq } = take().find(({ channel }) => channel === BOOK);
    sink.buffer = MARKET_DATA_BUFFER + 1;
    await x.place('a', 'buy', '99', '5');
    for (const size of ['1', '2']) await x.place('b', 'sell', '99', size);
    client.beat(new Outgoing({ type: 'heartbeat', time: 0 }));
    expect(take().map(({ channel }) => channel)).toEqual(['account', 'account', 'account']);

    sink.buffer = 0;
    client.drain();
    const [book, trades] = take();
    expect(book).toEqual(like({ prevSeq: seq, seq: seq + 3, data: like({ bids: [['99', '2']] }) }));
    expect(trades.data.trades.map(({ size }) => size)).toEqual(['1', '2']);
  });

  it('tells a client that fell too far behind of the gap', async () => {
    const { client, sink, take } = x.connect();
    await client.subscribe([TRADES]);
    take();
    sink.buffer = ACCOUNT_BUFFER + 1;
    const board = x.exchange.markets.get(MARKET);
    for (let id = 1; id <= 3000; id++)
      board.publishTrades([{ id: String(id), time: id, price: '1', size: '1', side: 'buy' }]);
    sink.buffer = 0;
    client.drain();
    const [frame, ...rest] = take();
    expect([frame.type, frame.gap, frame.data.trades.at(-1).id, rest]).toEqual([
      'snapshot',
      true,
      '3000',
      [],
    ]);
  });

  it('refuses a bad channel by name and keeps the others', async () => {
    const { client, sink } = x.connect();
    const refusals = await client.subscribe(['account', 'book:sim:NO-NE', 'news', 'tickers']);
    expect(refusals.map(({ code }) => code)).toEqual([
      'unauthenticated',
      'unknown_market',
      'unknown_channel',
    ]);
    expect(sink.messages.filter(({ type }) => type === 'snapshot').map(({ channel }) => channel)).toEqual([
      'tickers',
    ]);
  });

  it("shows an account nothing of another's, even with that account's cursor", async () => {
    const owner = x.connect('a');
    await owner.client.subscribe(['account']);
    const { cursor } = owner.client;
    await x.place('a', 'buy', '99', '1');
    const other = x.connect('b');
    await other.client.subscribe(['account'], cursor);
    expect(other.take()).toEqual([
      like({ type: 'snapshot', data: like({ orders: [], account: like({ id: 'b' }) }) }),
    ]);
  });

  it('sends nothing after an unsubscribe, even one that overtakes the subscribe', async () => {
    const { client, take } = x.connect();
    const subscribing = client.subscribe([BOOK]);
    client.unsubscribe([BOOK]);
    await subscribing;
    await x.place('a', 'buy', '99', '1');
    expect(take()).toEqual([]);
  });

  it('publishes tickers for markets that moved', async () => {
    const { client, take } = x.connect();
    await client.subscribe(['tickers']);
    take();
    await x.place('a', 'buy', '99', '2');
    await x.place('b', 'sell', '100', '1');
    await x.place('b', 'sell', '99', '1');
    await x.clock.advance(1000);
    expect(take().map(({ data }) => data.tickers)).toEqual([
      [like({ bid: '99', ask: '100', last: '99', mark: '99.5', volume: '1' })],
    ]);
  });
});
