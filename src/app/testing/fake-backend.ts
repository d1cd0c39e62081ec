import { TestBed } from '@angular/core/testing';
import { defer, interval, map, merge, NEVER, of, startWith, Subject, tap, ignoreElements } from 'rxjs';
import { COMMAND_STORE } from '../backend/command-store/command-store-token';
import { MemoryCommandStore } from '../backend/command-store/memory-command-store';
import { API } from '../backend/transport/api';
import { CLOCK, ServerClock } from '../backend/transport/clock';
import { toSocketRequests } from '../backend/transport/socket-requests';
import { TRANSPORTS } from '../backend/transport/transport';
import { WAKE_UPS } from '../backend/transport/wake-ups';
import { provideDesk } from '../state/provide-desk';

export const heartbeat = { type: 'heartbeat', time: 0 };

export function snapshot(channel, seq, data, more = {}) {
  return { channel, type: 'snapshot', epoch: 'e', seq, prevSeq: null, time: 0, data, ...more };
}

export function updateFrame(channel, seq, data, more = {}) {
  return { channel, type: 'update', epoch: 'e', seq, prevSeq: seq - 1, time: 0, data, ...more };
}

export function infoFor(accountId, more = {}) {
  const session = accountId ? { accountId } : null;
  return { version: '0', time: 0, transport: 'ws', defaultMarket: 'sim:BTC-USD', session, ...more };
}

/** Keeps a scripted connection from falling silent. */
export function beating(script = NEVER) {
  return merge(
    script,
    interval(1000).pipe(
      startWith(0),
      map(() => heartbeat),
    ),
  );
}

/** Plays the next script each time it is opened, and records what it is asked for. */
export function scriptedTransport(kind, ...scripts) {
  const transport = {
    kind,
    opened: 0,
    requests: [],
    open: (interests) =>
      defer(() => {
        const asked = interests.pipe(
          toSocketRequests(),
          tap((request) => transport.requests.push(request)),
        );
        const listening = asked.pipe(ignoreElements()).subscribe();
        return (scripts[transport.opened++] ?? NEVER).pipe(tap({ finalize: () => listening.unsubscribe() }));
      }),
  };
  return transport;
}

/** Makes every backoff its longest. */
export function removeJitter() {
  const random = Math.random;
  const spy = spyOn(Math, 'random').and.returnValue(0);
  // Karma's source maps are quicksorted on random pivots. With every pivot at 0, the stack overflows.
  const mapStack = Error.prepareStackTrace;
  if (!mapStack) return;
  spyOn(Error, 'prepareStackTrace').and.callFake((...details) => {
    Math.random = random;
    try {
      return mapStack(...details);
    } finally {
      Math.random = spy;
    }
  });
}

/** The real desk services over fake ports, with no jitter in any backoff. */
export function setUpDesk({ transports = [scriptedTransport('ws')], api = {}, providers = [] } = {}) {
  const wakeUps = new Subject();
  const store = new MemoryCommandStore();
  removeJitter();
  TestBed.configureTestingModule({
    providers: [
      provideDesk(),
      { provide: TRANSPORTS, useValue: transports },
      { provide: API, useValue: { info: () => of(infoFor('ann')), ...api } },
      { provide: CLOCK, useValue: new ServerClock(() => 0) },
      { provide: COMMAND_STORE, useValue: store },
      { provide: WAKE_UPS, useValue: wakeUps },
      providers,
    ],
  });
  return { wakeUps, store };
}
