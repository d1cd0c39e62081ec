import { setTimeout as sleep } from 'node:timers/promises';
import { connect, headers } from '@nats-io/transport-node';
import { pino } from 'pino';
import { nodeClock } from '../platform/node-clock';
import { NatsBus } from './bus';
import { LeaderLink } from './leader-link';
import { Relay } from './relay';
import { useNats } from './testing/use-nats';

const MIB = 1024 * 1024;

describe('Large messages between nodes', () => {
  const startNats = useNats();
  const opened = [];
  const keep = (closable) => (opened.push(closable), closable);
  const openBus = async ({ url }) => keep(await NatsBus.open(url, 'test', pino({ level: 'silent' })));
  afterEach(async () => {
    for (const closable of opened.splice(0).reverse()) await closable.close();
  });

  /** Resolves once NATS has everything that this bus sent before. */
  const roundTrip = (bus) =>
    new Promise((resolve) => {
      const stop = bus.subscribe('echo', () => resolve(stop()));
      bus.publish('echo', '1');
    });

  /** A clock whose timers never fire, so that a slow machine cannot time a call out. */
  const patient = { ...nodeClock, after: () => () => undefined };

  async function openNodes(nats, exchange, count) {
    const leader = await openBus(nats);
    keep(new Relay(exchange, leader, 0, { ...patient, now: () => 0 }));
    await roundTrip(leader);
    return Promise.all(
      Array.from({ length: count }, async (_, node) =>
        keep(new LeaderLink(await openBus(nats), `${node}`, patient)),
      ),
    );
  }

  it("arrive whole when another sender's come between their parts", async () => {
    const nats = await startNats('');
    const [bus, raw] = [await openBus(nats), keep(await connect({ servers: nats.url }))];
    const received = [];
    bus.subscribe('mixed', (json) => received.push(json));
    await roundTrip(bus);
    for (const [label, text] of [
      ['0/2/a/1', 'A'],
      ['0/2/b/1', 'B'],
      ['', 'short'],
      ['1/2/a/1', 'a'],
      ['1/2/b/1', 'b'],
    ]) {
      const labelled = headers();
      labelled.set('Tickbook-Part', label);
      raw.publish('test.mixed', text, label ? { headers: labelled } : {});
    }
    while (!received.includes('Bb')) await sleep(5);
    expect(received).toEqual(['short', 'Aa', 'Bb']);
  });

  for (const maxPayload of [MIB, 4096]) {
    it(`go both ways for several nodes at once, with a max_payload of ${maxPayload}`, async () => {
      const nats = await startNats(`max_payload: ${maxPayload}`);
      const links = await openNodes(nats, { command: async (_account, input) => input }, 3);
      const texts = ['é', '€', '😀'].map((character) => character.repeat(MIB));
      const keys = Array.from(
        { length: 30_000 },
        (_, index) => `["account","${String(index).padStart(40, '0')}"]`,
      );
      const [echoes, renewals] = await Promise.all([
        Promise.all(links.map((link, node) => link.call('command', 'a', texts[node]))),
        Promise.all(links.map((link) => link.call('renew', keys))),
      ]);
      expect(echoes.map((echo, node) => echo === texts[node])).toEqual([true, true, true]);
      expect(renewals.map(({ length }) => length)).toEqual([30_000, 30_000, 30_000]);
    });
  }

  it('do not get a node dropped as a slow consumer, nor hold up its other calls', async () => {
    const nats = await startNats(`max_pending: ${8 * MIB}`);
    const book = 'x'.repeat(1.5 * MIB);
    const [link] = await openNodes(nats, { book: async () => book, command: async () => 'done' }, 1);
    let books = 0;
    const flood = Array.from({ length: 60 }, () => link.call('book', 'big', 1e6).then(() => books++));
    expect(await link.call('command', 'a', {})).toBe('done');
    expect(books).toBeLessThan(5);
    await Promise.all(flood);
    expect(link.bus.disconnects).toBe(0);
  });
});
