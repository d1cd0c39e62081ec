import { FakeClock, settled } from '../../exchange/testing/fake-clock';
import { ANSWER_WINDOW } from './messages';
import { MAX_WAITING_READS, NodeCalls } from './node-calls';

const BIG = 'x'.repeat(ANSWER_WINDOW / 2);

describe("A node's calls at the leader", () => {
  let clock;
  let started;
  let sent;
  let calls;
  let call;
  let takeAll;
  const turns = async (count = 10) => {
    while (count-- > 0) await settled();
  };

  beforeEach(() => {
    [clock, started, sent] = [new FakeClock(), [], []];
    let [taken, end] = [0, 0];
    calls = new NodeCalls(
      async ({ id, args }) => {
        started.push(id);
        return args[0] === 'slow' ? new Promise(() => {}) : { id, result: args[0] === 'big' ? BIG : 1 };
      },
      (json) => {
        const { id, offset, problem } = JSON.parse(json);
        end = offset + json.length;
        if (id !== 'ack') sent.push(problem?.code ?? id);
      },
      clock,
    );
    call = (id, method, first) => calls.receive({ node: 'n', id, method, args: [first], taken });
    takeAll = () => {
      taken = end;
      call('ack', 'renew', []);
      return turns();
    };
  });

  afterEach(() => calls.close());

  it('are answered no faster than the node takes the answers in', async () => {
    for (let id = 1; id <= 5; id++) call(id, 'book', 'big');
    await turns();
    expect([started, sent]).toEqual([
      [1, 2],
      [1, 2],
    ]);
    await takeAll();
    expect(sent).toEqual([1, 2, 3, 4]);
  });

  it("put one client's flood behind renewals, others' commands and others' reads", async () => {
    for (let id = 1; id <= 100; id++) call(id, 'book', 'big');
    await turns();
    call('read', 'book', 'small');
    call('command', 'command', 'account');
    call('renewal', 'renew', []);
    await turns();
    expect(started).toEqual([1, 2, 'command', 'renewal']);
    expect(sent).toEqual([1, 2, 'renewal']);
    await takeAll();
    expect(sent).toEqual([1, 2, 'renewal', 'command', 3, 'read', 4]);
  });

  it('hold back large replies to commands too, account by account', async () => {
    for (let id = 1; id <= 100; id++) call(id, 'command', 'big');
    call('other', 'command', 'account');
    await turns();
    await takeAll();
    expect(sent).toEqual([1, 2, 3, 'other', 4]);
  });

  it('do not wait for one that waits for a venue', async () => {
    for (let id = 1; id <= 100; id++) call(id, 'candles', 'slow');
    call('read', 'candles', 'small');
    await turns();
    expect(sent).toEqual(['read']);
  });

  it('are refused beyond a bound, and skipped once the node has given up on them', async () => {
    for (let id = 1; id <= 2; id++) call(id, 'book', 'big');
    await turns();
    for (let id = 0; id <= MAX_WAITING_READS; id++) call('late', 'book', `market ${id}`);
    expect(sent).toEqual([1, 2, 'unavailable']);
    clock.time += 15_000;
    await takeAll();
    await turns(MAX_WAITING_READS / 32);
    call('fresh', 'book', 'small');
    await turns();
    expect(started).toEqual([1, 2, 'ack', 'fresh']);
  });
});
