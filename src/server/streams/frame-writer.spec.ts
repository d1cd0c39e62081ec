import { Receiver } from 'ws';
import { Outgoing } from '../../exchange/channels/outgoing';
import { FakeClock } from '../../exchange/testing/fake-clock';
import { FrameWriter, LONGEST_REST_MS, MAX_HELD_BYTES, WriteRounds } from './frame-writer';

const update = (seq, data = '', channel = 'tickers') => new Outgoing({ type: 'update', channel, seq, data });

describe('FrameWriter', () => {
  let clock;
  let rounds;

  beforeEach(() => {
    clock = new FakeClock();
    rounds = new WriteRounds(clock);
  });

  /** A writer whose every write takes `writeMs`, and is read back by the parser of `ws`. */
  function client(writeMs = 0) {
    const writes = [];
    const messages = [];
    const socket = { OPEN: 1, readyState: 1 };
    const receiver = new Receiver().on('message', (data) => messages.push(JSON.parse(data)));
    const write = (bytes) => {
      clock.time += writeMs;
      writes.push(bytes);
      receiver.write(bytes);
    };
    const writer = new FrameWriter(socket, { write, writableLength: 0 }, rounds);
    return { writer, socket, writes, messages, seqs: () => messages.map(({ seq }) => seq) };
  }

  it('frames text of every length, counted in bytes', () => {
    const { writer, messages } = client();
    const overhead = update(1).text.length;
    const sent = [125, 126, 65_535, 65_536].map((bytes) => update(1, '€'.padEnd(bytes - overhead - 2, 'x')));
    for (const outgoing of sent) writer.send(outgoing);
    expect(messages).toEqual(sent.map(({ message }) => message));
  });

  it("gives each client its own frames of a turn in one write, sharing the bytes where they're equal", async () => {
    const [first, second, other] = [client(), client(), client()];
    for (const outgoing of [update(1), update(2)]) {
      for (const { writer } of [first, second]) writer.send(outgoing);
    }
    for (const outgoing of [update(3), update(4)]) other.writer.send(outgoing);
    await clock.advance(0);
    expect([first.seqs(), second.seqs(), other.seqs()]).toEqual([
      [1, 2],
      [1, 2],
      [3, 4],
    ]);
    expect(first.writes.length).toBe(1);
    expect(second.writes[0]).toBe(first.writes[0]);
  });

  it("writes an account's news at once, behind what was held", () => {
    const { writer, seqs } = client();
    writer.send(update(1));
    expect(writer.buffered).toBeGreaterThan(0);
    writer.send(update(2, '', 'account'));
    expect(seqs()).toEqual([1, 2]);
    expect(writer.buffered).toBe(0);
  });

  it('holds no more than its bound', () => {
    const { writer, seqs } = client();
    for (const seq of [1, 2]) writer.send(update(seq, 'x'.repeat(MAX_HELD_BYTES / 2)));
    expect(seqs()).toEqual([1, 2]);
  });

  for (const [writeMs, restMs] of [
    [1, 0],
    [10, 20],
    [500, LONGEST_REST_MS],
  ]) {
    it(`rests ${restMs} ms after a round that took ${writeMs} ms`, async () => {
      const { writer, seqs } = client(writeMs);
      writer.send(update(1));
      await new Promise(setImmediate);
      writer.send(update(2));
      expect([...clock.timers].map(({ at }) => at - clock.now())).toEqual(restMs > 0 ? [restMs] : []);
      await clock.advance(restMs);
      expect(seqs()).toEqual([1, 2]);
    });
  }

  it('writes nothing once the socket is closing', async () => {
    const { writer, socket, writes } = client();
    writer.send(update(1));
    socket.readyState = 2;
    await clock.advance(0);
    expect(writes).toEqual([]);
  });
});
