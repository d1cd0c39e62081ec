import { TestBed } from '@angular/core/testing';
import { cold, hot } from 'jasmine-marbles';
import { asyncScheduler, map, of, throwError, timer } from 'rxjs';
import { problem } from '../../../protocol/problem';
import {
  beating,
  heartbeat,
  infoFor,
  scriptedTransport,
  setUpDesk,
  snapshot,
  updateFrame,
} from '../../testing/fake-backend';
import { during, expectTogether, inVirtualTime, lifetime } from '../../testing/marbles';
import { Connection, LINGER_MS } from './connection';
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

/** The desk over one WebSocket transport, which plays the next script each time it is opened. */
function connectTo(...scripts) {
  const ws = scriptedTransport('ws', ...scripts);
  return { ...setUpDesk({ transports: [ws] }), requests: ws.requests };
}

describe('Connection', () => {
  it('opens one connection for all channels, and closes it a moment after the last leaves', () => {
    inVirtualTime(() => {
      const tickers = '      --^--!';
      const account = '      ---^------!';
      const server = cold('    -s', frames);
      const isOpen = `       --^------- ${LINGER_MS}ms !`;
      const expected = cold('---s', seen);

      connectTo(server);
      expectTogether([during(tickers, follow()), expected], [during(account, follow('account')), cold('')]);
      expect(server).toHaveSubscriptions(lifetime(isOpen));
    });
  });

  it('carries market data without a session, and reopens unseen once there is one', () => {
    inVirtualTime(() => {
      const asNobody = cold('      s', frames);
      const asGuest = cold('               2r', frames);
      const expected = cold('300ms s 699ms 2r', seen);

      let accountId;
      spyOnProperty(Navigator.prototype, 'locks').and.returnValue(undefined);
      setUpDesk({
        transports: [scriptedTransport('ws', asNobody, asGuest)],
        api: {
          info: () => of(infoFor(accountId)),
          createSession: () => timer(1000).pipe(map(() => (accountId = 'ann'))),
        },
      });
      expect(during('^ 2s !', follow())).toBeObservable(expected);
    });
  });

  describe('reconnecting', () => {
    for (const [ending, end] of [
      ['an error', '#'],
      ['a clean close', '|'],
    ]) {
      it(`resumes where it left off after ${ending}`, () => {
        inVirtualTime(() => {
          const first = cold(`   s2${end}`, frames);
          const second = cold('            3r4', frames);
          const expected = cold('s2x 249ms 3r4', seen);

          const { requests } = connectTo(first, second);
          expect(during('^ 1s !', follow())).toBeObservable(expected);
          expect(requests.slice(0, 2)).toEqual([subscribe(), subscribe('e.2')]);
        });
      });
    }

    it('reconnects after silence, without waiting for a close', () => {
      inVirtualTime(() => {
        const first = cold('   s 999ms h', frames);
        const second = cold('                           r', frames);
        const expected = cold('s 999ms - 3499ms x 249ms r', seen);

        connectTo(first, second);
        expect(during('^ 5s !', follow())).toBeObservable(expected);
      });
    });

    it('notices at once, when a frozen tab returns, that it has heard nothing', () => {
      inVirtualTime(() => {
        const server = cold('  s', frames);
        const returns = hot('  ----------w');
        const expected = cold('s---------x', seen);

        const { wakeUps } = connectTo(server);
        returns.subscribe(() => {
          const now = spyOn(asyncScheduler, 'now').and.returnValue(60_000);
          wakeUps.next(undefined);
          now.and.callThrough();
        });
        expect(during('^ 100ms !', follow())).toBeObservable(expected);
      });
    });

    it('does not take a frame that waited for a frozen tab as a sign of life', () => {
      inVirtualTime(() => {
        const server = cold('  s-------------------2', frames);
        const freezes = hot('  ----------f');
        const expected = cold('s-------------------x', seen);

        connectTo(server);
        freezes.subscribe(() => spyOn(asyncScheduler, 'now').and.returnValue(60_000));
        expect(during('^ 100ms !', follow())).toBeObservable(expected);
      });
    });

    it('waits for a wake-up after a pause, and keeps to the same transport', () => {
      inVirtualTime(() => {
        const paused = cold('  -#', {}, new TransportPaused());
        const wakes = hot('    -- 59998ms w');
        const second = cold('                     -s', frames);
        const expected = cold('-x 59998ms - 249ms -s', seen);

        const transports = [scriptedTransport('ws', paused, second), scriptedTransport('sse')];
        wakes.subscribe(setUpDesk({ transports }).wakeUps);
        expect(during('^ 61s !', follow())).toBeObservable(expected);
      });
    });

    it('backs off up to two seconds while the server is down, and does not blame the transport', () => {
      inVirtualTime(() => {
        const failures = Object.fromEntries([1, 2, 3, 4, 5].map((n) => [n, `reconnecting ws ${n}`]));
        const expected = cold('1 249ms 2 499ms 3 999ms 4 1999ms 5 1999ms l', { ...failures, l: 'live ws 0' });

        const info = () => (asyncScheduler.now() < 5000 ? throwError(() => new Error()) : of(infoFor('ann')));
        setUpDesk({
          transports: [scriptedTransport('ws', cold('s', frames)), scriptedTransport('sse')],
          api: { info },
        });
        expect(during('^ 6s !', states())).toBeObservable(expected);
      });
    });

    it('tells of each gap that it repairs and each return from an outage', () => {
      inVirtualTime(() => {
        const first = cold('  -s3|', frames);
        const second = cold('            -s', frames);
        const events = cold(' -sxx 249ms -s', seen);
        const repairs = cold('--g- 249ms -r', { g: 'resync', r: 'reconnect' });

        connectTo(first, second);
        expectTogether([during('^ 1s !', follow()), events], [TestBed.inject(Connection).repairs, repairs]);
      });
    });
  });

  describe('choosing a transport', () => {
    for (const [fault, script, wait, watching] of [
      ['is refused', '#', '', '^ 1s !'],
      ['hangs', '-', '3500ms', '^ 5s !'],
    ]) {
      it(`falls back to SSE when the WebSocket ${fault}, and stays there`, () => {
        inVirtualTime(() => {
          const first = cold('                   s|', frames);
          const second = cold('                           r', frames);
          const expected = cold(`${wait} a 249ms bc 249ms b`, {
            a: 'reconnecting ws 1',
            b: 'live sse 0',
            c: 'reconnecting sse 1',
          });

          setUpDesk({
            transports: [scriptedTransport('ws', cold(script)), scriptedTransport('sse', first, second)],
          });
          expect(during(watching, states())).toBeObservable(expected);
        });
      });
    }

    for (const [preferred, used] of [
      [null, 'sse'],
      ['ws', 'ws'],
      ['pigeon', 'sse'],
    ]) {
      it(`starts with ${used} when the server suggests sse and the page asks for ${preferred}`, () => {
        inVirtualTime(() => {
          setUpDesk({
            transports: ['ws', 'sse'].map((kind) => scriptedTransport(kind, cold('s', frames))),
            api: { info: () => of(infoFor('ann', { transport: 'sse' })) },
            providers: [{ provide: PREFERRED_TRANSPORT, useValue: preferred }],
          });

          expect(during('^-!', states())).toBeObservable(cold('a', { a: `live ${used} 0` }));
        });
      });
    }
  });

  describe('keeping a channel in sequence', () => {
    const gaps = { 'a gap': frames[3], 'an update of another epoch': { ...frames[2], epoch: 'other' } };
    for (const [fault, g] of Object.entries(gaps)) {
      it(`asks for a snapshot after ${fault}, and passes on nothing until it comes`, () => {
        inVirtualTime(() => {
          const server = cold('  sg4r-s2', { ...frames, g });
          const expected = cold('sx---s2', seen);

          const { requests } = connectTo(server);
          expect(during('^ 9ms !', follow())).toBeObservable(expected);
          expect(requests.slice(0, 2)).toEqual([subscribe(), subscribe()]);
        });
      });
    }

    it('starts a late follower of the same channel with a snapshot', () => {
      inVirtualTime(() => {
        connectTo(cold('                        s2-3s2', frames));
        expectTogether(
          [during('^ 9ms !', follow()), cold('  s2--s2', seen)],
          [during('--^ 9ms !', follow()), cold('----s2', seen)],
        );
      });
    });

    for (const [code, asks] of [
      ['unavailable', 2],
      ['unknown_market', 1],
    ]) {
      it(`${asks > 1 ? 'asks' : 'does not ask'} again for a channel refused as ${code}`, () => {
        inVirtualTime(() => {
          const refusal = { type: 'error', channel: 'tickers', problem: problem(code, 'No.') };
          const server = cold('  -e', { e: refusal });
          const expected = cold('-x', seen);

          const { requests } = connectTo(beating(server));
          expect(during('^ 7s !', follow())).toBeObservable(expected);
          expect(requests.filter(({ op }) => op === 'subscribe').length).toBe(asks);
        });
      });
    }
  });
});
