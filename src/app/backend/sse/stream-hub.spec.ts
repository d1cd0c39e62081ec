import { cold, hot } from 'jasmine-marbles';
import { finalize, NEVER, Subject } from 'rxjs';
import { heartbeat, snapshot, updateFrame } from '../../testing/fake-backend';
import { expectTogether, inVirtualTime } from '../../testing/marbles';
import { MAX_UNREAD } from './hub-client';
import { ACK_EVERY } from './hub-messages';
import { GATHER_MS, StreamHub } from './stream-hub';

describe("StreamHub's stream", () => {
  it('is reopened once for tabs that subscribe together', () => {
    inVirtualTime(() => {
      const subscribes = hot(`a-b ${GATHER_MS}ms    c`);
      const reopenings = cold(`   ${GATHER_MS}ms x-- ${GATHER_MS}ms y`, {
        x: ['a', 'b'],
        y: ['a', 'b', 'c'],
      });

      const opened = new Subject();
      const hub = new StreamHub((channels) => (opened.next(channels), NEVER));
      const tabs = Object.fromEntries([...'abc'].map((name) => [name, { postMessage: () => undefined }]));
      for (const tab of Object.values(tabs)) hub.receive(tab, { op: 'join', accountId: 'A' });
      subscribes.subscribe((name) => hub.receive(tabs[name], { op: 'subscribe', channels: [name] }));
      expectTogether([opened, reopenings], [hub.running, cold('')]);
    });
  });
});

describe('StreamHub', () => {
  let hub, streams, running;

  beforeEach(() => {
    jasmine.clock().install();
    streams = [];
    hub = new StreamHub((channels, resume) => {
      const stream = { channels, resume, server: new Subject(), closed: false };
      streams.push(stream);
      return stream.server.pipe(finalize(() => (stream.closed = true)));
    });
    running = hub.running.subscribe();
  });

  afterEach(() => {
    running.unsubscribe();
    jasmine.clock().uninstall();
  });

  function join(accountId = 'A') {
    const tab = {
      heard: [],
      postMessage: (message) => tab.heard.push(message.route ?? message.type),
      say: (op, ...channels) => {
        hub.receive(tab, { op, channels });
        jasmine.clock().tick(GATHER_MS);
      },
    };
    hub.receive(tab, { op: 'join', accountId });
    return tab;
  }

  function sharingTabs(...accounts) {
    const tabs = [join(accounts[0]), join(accounts[1]), join(accounts[2])];
    for (const tab of tabs) tab.heard.length = 0;
    return tabs;
  }

  const send = (...messages) => messages.forEach((message) => streams.at(-1).server.next(message));

  it('lets two tabs stream for themselves, and has all share once there is a third', () => {
    join().say('leave');
    const tabs = [join(), join(), join()];
    expect(tabs.map(({ heard }) => heard)).toEqual([['direct', 'shared'], ['direct', 'shared'], ['shared']]);
  });

  it('asks for a snapshot for a newcomer, resumes the rest, and gives each tab only its own channels', () => {
    const [one, two] = sharingTabs();
    one.say('subscribe', 'tickers', 'book:a');
    send(snapshot('tickers', 1, {}, { epoch: 't' }), snapshot('book:a', 5, {}));
    hub.receive(two, { op: 'subscribe', channels: ['book:a'] });
    send(updateFrame('book:a', 6, {}));
    jasmine.clock().tick(GATHER_MS);
    send(snapshot('book:a', 6, {}), updateFrame('tickers', 2, {}, { epoch: 't' }));

    expect(streams.map(({ resume, closed }) => [resume, closed])).toEqual([
      [undefined, true],
      ['t.1', false],
    ]);
    expect(two.heard).toEqual(['snapshot']);
    expect(one.heard).toEqual(['snapshot', 'snapshot', 'update', 'snapshot', 'update']);
  });

  it('cuts off a tab that stops reading, and drops its channels, while the others go on', () => {
    const [frozen, reader] = sharingTabs();
    frozen.say('subscribe', 'book:a');
    reader.say('subscribe', 'tickers');
    for (let sent = 1; sent <= 2 * MAX_UNREAD; sent++) {
      send(heartbeat);
      if (sent % ACK_EVERY === 0) reader.say('ack');
    }
    expect(frozen.heard.slice(MAX_UNREAD)).toEqual(['ended']);
    expect(reader.heard.length).toBe(2 * MAX_UNREAD);
    expect(streams.at(-1).channels).toEqual(['tickers']);
  });

  it("ends a tab rather than show it another account's frame", () => {
    const [before, after] = sharingTabs('A', 'B');
    before.say('subscribe', 'account');
    after.say('subscribe', 'account');
    send(snapshot('account', 1, { account: { id: 'B' } }));
    expect([before.heard, after.heard]).toEqual([['ended'], ['snapshot']]);
  });

  it('tells every tab when the stream closes, and works again for those that return', () => {
    const [one, two] = sharingTabs();
    one.say('subscribe', 'tickers');
    streams[0].server.complete();
    expect([one.heard, two.heard]).toEqual([['ended'], ['ended']]);

    const again = join();
    again.say('subscribe', 'book:a');
    expect(streams[1].channels).toEqual(['book:a']);
    again.say('leave');
    expect(streams.map(({ closed }) => closed)).toEqual([true, true]);
  });
});
