import { DEFAULT_SETTINGS } from '../../exchange/settings/default-settings';
import { MARKET, openExchange } from '../../exchange/testing/test-exchange';
import { ClusterExchange } from './cluster-exchange';
import { LeaderLink } from './leader-link';
import { Relay } from './relay';

const like = jasmine.objectContaining;
const BOOK = `book:${MARKET}`;

describe("A node's mirror of a channel", () => {
  let x;
  let loses;
  let messages;
  let node;

  beforeEach(async () => {
    x = await openExchange();
    loses = () => false;
    const listeners = new Map();
    const bus = {
      publish: (subject, json) => loses(subject, json) || setImmediate(() => listeners.get(subject)?.(json)),
      subscribe: (subject, listener) => (listeners.set(subject, listener), () => listeners.delete(subject)),
    };
    new Relay(x.exchange, bus, 1, x.clock);
    const link = new LeaderLink(bus, 'node', x.clock);
    link.setTerm(1);
    node = new ClusterExchange({
      link,
      journal: x.journal,
      settings: DEFAULT_SETTINGS,
      clock: x.clock,
      observer: { failed: fail },
    });
    await x.clock.advance(500);
    messages = [];
    await node
      .connect({ send: ({ message }) => messages.push(message), buffered: () => 0 }, undefined)
      .subscribe([BOOK]);
    messages.length = 0;
  });

  async function placeUnheard(price) {
    loses = (subject) => subject.startsWith('frames');
    await x.place('a', 'buy', price, '1');
    loses = () => false;
  }

  it('shows a lost frame as a gap, and repairs it at the next', async () => {
    await placeUnheard('99');
    await x.place('a', 'buy', '98', '1');
    for (let turn = 0; turn < 3; turn++) await x.clock.advance(0);
    expect(messages).toEqual([like({ type: 'snapshot', gap: true, data: like(await x.book()) })]);
  });

  it('notices a lost frame even when none follows it', async () => {
    await placeUnheard('99');
    await x.clock.advance(1000);
    expect(messages).toEqual([like({ type: 'snapshot', gap: true, data: like({ bids: [['99', '1']] }) })]);
  });

  it('is renewed with thousands of others, in calls of a bounded size', async () => {
    const frames = [];
    const sink = { send: ({ message }) => frames.push(message), buffered: () => 0 };
    await Promise.all(
      Array.from({ length: 2500 }, (_, id) => node.connect(sink, `a${id}`).subscribe(['account'])),
    );
    frames.length = 0;
    let longest = 0;
    loses = (subject, json) => {
      if (subject.startsWith('calls')) longest = Math.max(longest, JSON.parse(json).args[0].length);
      return false;
    };
    await x.clock.advance(11_000);
    await x.place('a2499', 'buy', '99', '1');
    await x.clock.advance(0);
    expect(longest).toBe(2000);
    expect(frames).toEqual([like({ channel: 'account', type: 'update' })]);
  });

  it('calls its book stale while the leader is out of reach, and live again after', async () => {
    loses = () => true;
    await x.clock.advance(6000);
    loses = () => false;
    await x.clock.advance(3000);
    expect(messages.map(({ type, data }) => `${type} ${data.status}`)).toEqual([
      'snapshot stale',
      'snapshot live',
    ]);
  });
});
