import { cold, hot } from 'jasmine-marbles';
import { asyncScheduler, delay, filter, from, map, NEVER, switchMap, throwError, timer } from 'rxjs';
import { MemoryCommandStore } from '../../backend/command-store/memory-command-store';
import { during, inVirtualTime } from '../../testing/marbles';
import { commandQueue } from './command-queue';
import { accepts, drops, hangs, refuses } from './testing/answers';
import { buy, saved } from './testing/examples';
import { QUEUE_LIMIT } from './waiting-commands';

const enqueue = (id, intent = buy) => ({ type: 'enqueue', command: { ...intent, id }, createdAt: 0 });
const REQUESTS = {
  a: enqueue('a'),
  b: enqueue('b'),
  c: enqueue('c'),
  s: enqueue('s', { ...buy, side: 'sell' }),
  x: enqueue('x', { type: 'cancelAll', side: 'buy' }),
  v: { type: 'withdraw', id: 'a' },
  w: { type: 'withdraw', id: 'b' },
};

/** A small letter is that command being sent, and its capital is its acceptance, which takes 10 ms. */
const EVENTS = {
  ...Object.fromEntries([...'abcsx'].map((id) => [id, `${id} sending`])),
  ...Object.fromEntries([...'abcsx'].map((id) => [id.toUpperCase(), `${id} accepted`])),
  '?': 'a unknown',
  u: 'b unknown',
  n: 'a refused',
  w: 'b withdrawn',
  r: 'restored',
  '<': 'open',
  '>': 'closed',
};

const lineOf = ({ id = '', type, state }) => `${id} ${state ?? type}`.trim();
const only = (what) => filter((line) => line.endsWith(what));

describe('commandQueue', () => {
  let store;
  let sent;
  let now;
  let ports;

  beforeEach(() => {
    store = new MemoryCommandStore();
    sent = [];
    now = 0;
    ports = {};
  });

  function stored() {
    let found;
    store
      .load('ann')
      .subscribe((commands) => (found = commands.map(({ command, stage }) => `${command.id} ${stage}`)));
    return found;
  }

  /** A queue whose attempts meet `answers` in turn, and are accepted after that. */
  function queue(source, ...answers) {
    const send = (command) => {
      sent.push(structuredClone(command));
      return (answers.shift() ?? accepts)(command);
    };
    return commandQueue(source, {
      accountId: 'ann',
      store,
      send,
      now: () => now,
      scheduler: asyncScheduler,
      random: () => 0,
      ...ports,
    });
  }

  const events = (source, ...answers) => queue(source, ...answers).pipe(map(lineOf));
  const sentIds = () => sent.map(({ id }) => id).join('');

  it('sends one command at a time, in order', () => {
    inVirtualTime(() => {
      const requests = cold('abc', REQUESTS);
      const expected = cold('a---------(Ab)------(Bc)------C', EVENTS);

      expect(events(requests)).toBeObservable(expected);
      expect(stored()).toEqual([]);
    });
  });

  it('carries on after a refusal', () => {
    inVirtualTime(() => {
      const requests = cold('ab', REQUESTS);
      const expected = cold('a---------(nb)------B', EVENTS);

      expect(events(requests, refuses('invalid_size'))).toBeObservable(expected);
    });
  });

  it('calls a lost reply unknown, and repeats the same command until it is settled', () => {
    inVirtualTime(() => {
      const requests = cold('ab', REQUESTS);
      //                     dropped       no reply         server error       accepted
      const expected = cold('a 9ms ? 249ms ? 4999ms ? 499ms ? 9ms (?<) 996ms ? 9ms (>Ab) 5ms B', EVENTS);

      expect(events(requests, drops, hangs, refuses('internal'))).toBeObservable(expected);
      expect(sent.slice(0, 4)).toEqual(Array(4).fill(REQUESTS.a.command));
    });
  });

  it('opens the circuit in an outage, probes with one command, and closes it when the server is back', () => {
    inVirtualTime(() => {
      const requests = cold(' ab', REQUESTS);
      const recoveries = hot('- 779ms - 119ms r');
      const expected = cold(' a 779ms < 119ms ----------(>Ab)-----B', EVENTS);

      ports = { recoveries };
      const outage = events(requests, drops, drops, drops);
      expect(outage.pipe(filter((line) => line !== 'a unknown'))).toBeObservable(expected);
      expect(sentIds()).toBe('aaaab');
    });
  });

  it('sends a burst at once and the rest at the rate limit', () => {
    ports = { rateLimit: () => ({ commandsPerSecond: 2, commandBurst: 2 }) };
    inVirtualTime(() => {
      const requests = cold('abcs', REQUESTS);
      const expected = cold('a---------b 489ms c 499ms s', EVENTS);

      expect(events(requests).pipe(only('sending'))).toBeObservable(expected);
    });
  });

  it('lets a cancel-all pass the unsent orders that it leaves alone, but none that it covers', () => {
    inVirtualTime(() => {
      const requests = cold('asbx', REQUESTS);
      const expected = cold('a---------b---------x---------s', EVENTS);

      expect(events(requests).pipe(only('sending'))).toBeObservable(expected);
      expect(sentIds()).toBe('abxs');
    });
  });

  it('refuses an order when it is full, but still takes a cancel', () => {
    inVirtualTime(() => {
      const orders = Array.from({ length: QUEUE_LIMIT + 1 }, (_, index) => enqueue(`${index}`));
      const requests = from([...orders, enqueue('out', { type: 'cancelAll' })]);

      expect(events(requests).pipe(only('refused'))).toBeObservable(
        cold('n', { n: `${QUEUE_LIMIT} refused` }),
      );
      expect(sent.length).toBe(QUEUE_LIMIT + 1);
      expect(sent.at(-1).id).toBe('out');
    });
  });

  describe('withdrawing', () => {
    it('withdraws only what was never sent', () => {
      inVirtualTime(() => {
        const requests = cold('abvw', REQUESTS);
        const expected = cold('a--w------A', EVENTS);

        expect(events(requests)).toBeObservable(expected);
        expect(stored()).toEqual([]);
      });
    });

    it('can withdraw a command that waits for the rate limit', () => {
      ports = { rateLimit: () => ({ commandsPerSecond: 1, commandBurst: 1 }) };
      inVirtualTime(() => {
        const requests = cold('a---------- 89ms b 99ms w', REQUESTS);
        const expected = cold('a---------A 89ms - 99ms w', EVENTS);

        expect(events(requests)).toBeObservable(expected);
      });
    });

    it('does not send a command whose withdrawal is still waiting for the store', () => {
      const add = store.add.bind(store);
      store.add = (record) => add(record).pipe(delay(record.command.id === 'c' ? 100 : 0));
      inVirtualTime(() => {
        const requests = cold('abcw', REQUESTS);
        const expected = cold('a- 100ms c', EVENTS);

        expect(events(requests).pipe(only('sending'))).toBeObservable(expected);
        expect(sentIds()).toBe('ac');
      });
    });
  });

  describe('its store', () => {
    it('has each command at once, marked before its first send', () => {
      inVirtualTime(() => {
        const requests = cold('ab', REQUESTS);
        const looks = cold('   -----l');
        const expected = cold('-----s', { s: ['a maybeSent', 'b unsent'] });

        let atSend;
        queue(requests, (command) => ((atSend = stored()), accepts(command))).subscribe();
        expect(looks.pipe(map(stored))).toBeObservable(expected);
        expect(atSend).toEqual(['a maybeSent']);
      });
    });

    it('holds up each send for one write before it, and for none after it', () => {
      spyOn(store, 'advance').and.callThrough();
      spyOn(store, 'remove').and.returnValue(timer(1000));
      inVirtualTime(() => {
        const requests = cold('ab', REQUESTS);
        const expected = cold('a---------b', EVENTS);

        expect(events(requests).pipe(only('sending'))).toBeObservable(expected);
        expect(store.advance.calls.allArgs()).toEqual([['b', 'maybeSent']]);
      });
    });

    it('is resumed after a reload, in order and ahead of new commands', () => {
      inVirtualTime(() => {
        const pageIsOpen = '   ^---!';
        const requests = cold('ab', REQUESTS);
        const expected = cold('a', EVENTS);

        expect(during(pageIsOpen, events(requests, hangs))).toBeObservable(expected);
      });
      inVirtualTime(() => {
        const requests = cold('c', REQUESTS);
        const expected = cold('(r?)------(Ab)------(Bc)------C', EVENTS);

        expect(events(requests)).toBeObservable(expected);
      });
    });

    it('may hold a command that the server has forgotten, which is not claimed to have failed', () => {
      now = 48 * 3_600_000;
      const command = { ...buy, id: 'a', expiresAt: new Date(0).toISOString() };
      store.add({ ...saved('a', 'maybeSent'), command }).subscribe();
      inVirtualTime(() => {
        const expected = cold('(r?)------n', {
          ...EVENTS,
          n: jasmine.stringContaining('Check the order history'),
        });

        const told = map((event) => event.problem?.detail ?? lineOf(event));
        expect(queue(NEVER, refuses('command_expired')).pipe(told)).toBeObservable(expected);
      });
    });

    for (const [fault, result] of [
      ['fails', throwError(() => new Error('Denied.'))],
      ['hangs', NEVER],
    ]) {
      it(`is reported if it ${fault}, and commands are sent all the same`, () => {
        for (const method of ['load', 'add', 'advance', 'remove'])
          spyOn(store, method).and.returnValue(result);
        const lines = [];
        inVirtualTime(() => events(cold('ab', REQUESTS)).subscribe((line) => lines.push(line)));

        expect(lines).toContain('storeFailed');
        expect(lines.filter((line) => line !== 'storeFailed')).toEqual([...'aAbB'].map((key) => EVENTS[key]));
      });
    }
  });

  describe('beside another tab', () => {
    const whileOtherTab = (change) => (command) => change().pipe(switchMap(() => accepts(command)));
    beforeEach(() => ['a', 'b'].forEach((id) => store.add(saved(id)).subscribe()));

    it('does not send what that tab has withdrawn', () => {
      inVirtualTime(() => {
        const withdraws = whileOtherTab(() => store.advance('b', 'withdrawn'));

        expect(events(NEVER, withdraws)).toBeObservable(cold('(ra)------(Aw)', EVENTS));
        expect(sentIds()).toBe('a');
      });
    });

    for (const [done, change] of [
      ['sent', () => store.advance('b', 'maybeSent')],
      ['settled', () => store.remove('b')],
    ]) {
      it(`does not withdraw what that tab has ${done}, and fetches its answer`, () => {
        inVirtualTime(() => {
          const requests = cold('-w', REQUESTS);
          const expected = cold('(ra)------(Au)------B', EVENTS);

          expect(events(requests, whileOtherTab(change))).toBeObservable(expected);
        });
      });
    }
  });
});
