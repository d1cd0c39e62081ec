import { settled } from '../../exchange/testing/fake-clock';
import { MARKET, openExchange } from '../../exchange/testing/test-exchange';
import { WINDOW_MS } from './frame-allowance';
import { Streams } from './streams';

describe("An address's allowance of frames", () => {
  it('merges what goes beyond it, loses nothing, and leaves other addresses alone', async () => {
    const x = await openExchange();
    const limits = { connections: 9, connectionsPerAddress: 9, framesPerSecond: 1000 };
    const streams = new Streams(x.exchange, x.clock, limits);
    const watch = async (address) => {
      const frames = [];
      const wire = { send: ({ message }) => frames.push(message), buffered: () => 0 };
      await streams.add(wire, { address }).subscribe([`book:${MARKET}`]);
      return frames;
    };
    const greedy = await Promise.all(Array.from({ length: 8 }, () => watch('a')));
    const modest = await watch('b');
    const publish = (price) =>
      x.exchange.markets
        .get(MARKET)
        .publishBook('update', { status: 'live', bids: [[price, '1']], asks: [] });

    for (const price of ['1', '2', '3', '4', '5']) publish(price);
    expect(modest.length).toBe(1 + 5);
    await settled();
    for (const frames of greedy) {
      expect(frames.length).toBeLessThan(1 + 5);
      expect(frames.slice(1).map(({ prevSeq }) => prevSeq)).toEqual(
        frames.slice(0, -1).map(({ seq }) => seq),
      );
      expect(frames.flatMap(({ data }) => data.bids.map(([price]) => price))).toEqual([
        '1',
        '2',
        '3',
        '4',
        '5',
      ]);
    }

    x.clock.time += WINDOW_MS;
    publish('6');
    expect(greedy.map((frames) => frames.at(-1).seq)).toEqual(greedy.map(() => modest.at(-1).seq));
  });
});
