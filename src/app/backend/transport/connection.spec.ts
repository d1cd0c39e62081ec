import { TestBed } from '@angular/core/testing';
import { asyncScheduler, map, of, throwError, timer } from 'rxjs';
import { problem } from '../../../protocol/problem';
import {
  beating,
  heartbeat,
  infoFor,
  marbles,
  scriptedTransport,
  setUpDesk,
  snapshot,
  updateFrame,
} from '../../testing/fake-backend';
import { Connection } from './connection';
import { PREFERRED_TRANSPORT, TransportPaused } from './transport';

const frames = {
  h: heartbeat,
  s: snapshot('tickers', 1, {}),
  2: updateFrame('tickers', 2, {}),
  3: updateFrame('tickers', 3, {}),
  4: updateFrame('tickers', 4, {}),
  r: { type: 'resumed', channel: 'tickers' },
};
const seen = { s: 'snapshot', 2: 2, 3: 3, 4: 4, r: 'resumed', x: 'interrupted' };
const subscribe = (resume = undefined) => ({ op: 'subscribe', channels: ['tickers'], resume });

function follow(name = 'tickers') {
  return TestBed.inject(Connection)
    .channel(name)
    .pipe(map((event) => (event.type === 'update' ? event.seq : event.type)));
}

function states() {
  return follow().pipe(
    map(() => {
      const { phase, transport, attempt } = TestBed.inject(Connection).state();
      return `${phase} ${transport} ${attempt}`;
    }),
  );
}

describe('Connection', () => {
  it('waits for a wake-up after a pause, and keeps to the same transport', () => {
    marbles(({ cold, expectObservable }) => {
      const paused = scriptedTransport('ws', cold('-#', {}, new TransportPaused()), cold('-s', frames));
      const { wakeUps } = setUpDesk({ transports: [paused, scriptedTransport('sse')] });
      timer(60_000).subscribe(() => wakeUps.next());
      expectObservable(follow(), '61s !').toBe('-x 60249ms s', seen);
    });
  });

  it('tells of each gap that it repairs and each return from an outage', () => {
    marbles(({ cold, expectObservable }) => {
      setUpDesk({ transports: [scriptedTransport('ws', cold('-s3|', frames), cold('-s', frames))] });
      expectObservable(follow(), '1s !').toBe('-sxx 250ms s', seen);
      expectObservable(TestBed.inject(Connection).repairs).toBe('--g 251ms r', {
        g: 'resync',
        r: 'reconnect',
      });
    });
  });

  it('opens one connection for all channels, and closes it a moment after the last leaves', () => {
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const script = cold('-s', frames);
      setUpDesk({ transports: [scriptedTransport('ws', script)] });
      expectObservable(follow(), '--^--!').toBe('---s', seen);
      expectObservable(follow('account'), '---^------!').toBe('');
      expectSubscriptions(script.subscriptions).toBe('--^ 1007ms !');
    });
  });

  for (const [ending, marble] of [
    ['an error', '#'],
    ['a clean close', '|'],
  ]) {
    it(`resumes where it left off after ${ending}`, () => {
      let ws;
      marbles(({ cold, expectObservable }) => {
        ws = scriptedTransport('ws', cold(`s2${marble}`, frames), cold('3r4', frames));
        setUpDesk({ transports: [ws] });
        expectObservable(follow(), '^ 1s !').toBe('s2x 249ms 3r4', seen);
      });
      expect(ws.requests.slice(0, 2)).toEqual([subscribe(), subscribe('e.2')]);
    });
  }

  it('reconnects after silence, without waiting for a close', () => {
    marbles(({ cold, expectObservable }) => {
      setUpDesk({ transports: [scriptedTransport('ws', cold('s 999ms h', frames), cold('r', frames))] });
      expectObservable(follow(), '^ 5s !').toBe('s 4499ms x 249ms r', seen);
    });
  });

  it('notices at once, when a frozen tab returns, that it has heard nothing', () => {
    marbles(({ cold, expectObservable }) => {
      const { wakeUps } = setUpDesk({ transports: [scriptedTransport('ws', cold('s', frames))] });
      timer(10).subscribe(() => {
        const now = spyOn(asyncScheduler, 'now').and.returnValue(60_000);
        wakeUps.next(undefined);
        now.and.callThrough();
      });
      expectObservable(follow(), '^ 100ms !').toBe('s 9ms x', seen);
    });
  });

  it('does not take a frame that waited for a frozen tab as a sign of life', () => {
    marbles(({ cold, expectObservable }) => {
      setUpDesk({ transports: [scriptedTransport('ws', cold('s 19ms 2', frames))] });
      const now = spyOn(asyncScheduler, 'now').and.callThrough();
      timer(10).subscribe(() => now.and.returnValue(60_000));
      expectObservable(follow(), '^ 100ms !').toBe('s 19ms x', seen);
    });
  });

  it('backs off up to two seconds while the server is down, and does not blame the transport', () => {
    marbles(({ cold, expectObservable }) => {
      const info = () => (asyncScheduler.now() < 5000 ? throwError(() => new Error()) : of(infoFor('ann')));
      setUpDesk({
        transports: [scriptedTransport('ws', cold('s', frames)), scriptedTransport('sse')],
        api: { info },
      });
      const values = Object.fromEntries([1, 2, 3, 4, 5].map((n) => [n, `reconnecting ws ${n}`]));
      expectObservable(states(), '^ 6s !').toBe('1 249ms 2 499ms 3 999ms 4 1999ms 5 1999ms l', {
        ...values,
        l: 'live ws 0',
      });
    });
  });

  for (const [fault, script, wait] of [
    ['is refused', '#', ''],
    ['hangs', '-', '3500ms'],
  ]) {
    it(`falls back to SSE when the WebSocket ${fault}, and stays there`, () => {
      marbles(({ cold, expectObservable }) => {
        const sse = scriptedTransport('sse', cold('s|', frames), cold('r', frames));
        setUpDesk({ transports: [scriptedTransport('ws', cold(script)), sse] });
        expectObservable(states(), wait ? '^ 5s !' : '^ 1s !').toBe(`${wait} a 249ms bc 249ms b`, {
          a: 'reconnecting ws 1',
          b: 'live sse 0',
          c: 'reconnecting sse 1',
        });
      });
    });
  }

  for (const [preferred, used] of [
    [null, 'sse'],
    ['ws', 'ws'],
    ['pigeon', 'sse'],
  ]) {
    it(`starts with ${used} when the server suggests sse and the page asks for ${preferred}`, () => {
      marbles(({ cold, expectObservable }) => {
        setUpDesk({
          transports: ['ws', 'sse'].map((kind) => scriptedTransport(kind, cold('s', frames))),
          api: { info: () => of(infoFor('ann', { transport: 'sse' })) },
          providers: [{ provide: PREFERRED_TRANSPORT, useValue: preferred }],
        });
        expectObservable(states(), '^-!').toBe('a', { a: `live ${used} 0` });
      });
    });
  }

  const gaps = { 'a gap': frames[3], 'an update of another epoch': { ...frames[2], epoch: 'other' } };
  for (const [fault, g] of Object.entries(gaps)) {
    it(`asks for a snapshot after ${fault}, and passes on nothing until it comes`, () => {
      let ws;
      marbles(({ cold, expectObservable }) => {
        ws = scriptedTransport('ws', cold('sg4r-s2', { ...frames, g }));
        setUpDesk({ transports: [ws] });
        expectObservable(follow(), '^ 9ms !').toBe('sx---s2', seen);
      });
      expect(ws.requests.slice(0, 2)).toEqual([subscribe(), subscribe()]);
    });
  }

  it('starts a late follower of the same channel with a snapshot', () => {
    marbles(({ cold, expectObservable }) => {
      setUpDesk({ transports: [scriptedTransport('ws', cold('s2-3s2', frames))] });
      expectObservable(follow(), '^ 9ms !').toBe('s2--s2', seen);
      expectObservable(follow(), '--^ 9ms !').toBe('----s2', seen);
    });
  });

  for (const [code, asks] of [
    ['unavailable', 2],
    ['unknown_market', 1],
  ]) {
    it(`${asks > 1 ? 'asks' : 'does not ask'} again for a channel refused as ${code}`, () => {
      let ws;
      marbles(({ cold, expectObservable }) => {
        const refusal = { type: 'error', channel: 'tickers', problem: problem(code, 'No.') };
        ws = scriptedTransport('ws', beating(cold('-e', { e: refusal })));
        setUpDesk({ transports: [ws] });
        expectObservable(follow(), '^ 7s !').toBe('-x', seen);
      });
      expect(ws.requests.filter(({ op }) => op === 'subscribe').length).toBe(asks);
    });
  }

  it('carries market data without a session, and reopens unseen once there is one', () => {
    marbles(({ cold, expectObservable }) => {
      let accountId;
      spyOnProperty(Navigator.prototype, 'locks').and.returnValue(undefined);
      setUpDesk({
        transports: [scriptedTransport('ws', cold('s', frames), cold('2r', frames))],
        api: {
          info: () => of(infoFor(accountId)),
          createSession: () => timer(1000).pipe(map(() => (accountId = 'ann'))),
        },
      });
      expectObservable(follow(), '^ 2s !').toBe('300ms s 699ms 2r', seen);
    });
  });
});
